import { queryValue } from '../http/query';
import type { Call } from '../http/types';
import { type Club, fits } from './club';
import type { Gym } from './gym';
import type { Member } from './member';
import type { AbcOptions } from './options';

const timestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{6}$/;

/** Read undecoded, because everything after an encoded comma is lost. */
function listAskedFor(call: Call, name: string): string[] | undefined {
  const list = new RegExp(`[?&]${name}=([^&]+)`).exec(call.url)?.[1];
  return list?.replace(/%2C.*/i, '').split(',');
}

function withEmail(club: Club, email: string, { emailMatch }: AbcOptions): Member[] {
  const isExact = (member: Member): boolean =>
    String(member.personal.email).toLowerCase() === email.toLowerCase();
  return club.withEmailLike(email).filter((member) => emailMatch === 'alike' || isExact(member));
}

function modifiedIn(
  rows: readonly Member[],
  range: string[],
  options: AbcOptions,
): readonly Member[] | string {
  const [from = '', to = ''] = range.map((end) => end.replace(/\+|%20/g, ' ').replace(/%3A/gi, ':'));
  if (!timestamp.test(from) || !timestamp.test(to)) return 'Invalid lastModifiedTimestampRange.';
  if (options.dateFilter === 'ignored') return rows;
  if (options.dateFilter === 'empty') return [];
  const changed = rows.filter(({ personal }) => {
    const at = String(personal.lastModifiedTimestamp);
    return from <= at && at <= to;
  });
  return options.dateFilter === 'lossy' ? changed.filter((_, index) => index % 2 === 1) : changed;
}

/** The rows that a call asks for, or the error that comes inside a 200. */
export function select(gym: Gym, club: Club, call: Call, memberId: string): readonly Member[] | string {
  const { options } = gym;
  const ids = memberId ? [memberId] : listAskedFor(call, 'memberIds');
  if (ids && ids.length > options.maxIdsPerCall) return 'Too many member ids.';
  const email = call.endpoint === 'members/personals' && queryValue(call, 'email');
  const filter = {
    activeStatus: queryValue(call, 'activeStatus')?.toLowerCase(),
    joinStatus: queryValue(call, 'joinStatus')?.toLowerCase(),
  };
  const named = email
    ? withEmail(club, email, options)
    : ids && [...new Set(ids)].flatMap((id) => gym.byId.get(id));
  const rows =
    named?.filter((member) => club.members.has(member) && fits(member, filter)) ?? club.listing(filter);
  const range = listAskedFor(call, 'lastModifiedTimestampRange');
  return range ? modifiedIn(rows, range, options) : rows;
}
