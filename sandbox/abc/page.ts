import { positiveInteger } from '../http/query';
import type { Call, Reply } from '../http/types';
import type { Fields, Member, Sharing } from './member';
import type { AbcOptions } from './options';

function preferences({ email, ...flags }: Sharing): object {
  const texts = Object.entries(flags).map(([flag, value]) => [flag, String(value)]);
  return {
    marketingPreferences: { email: String(email ?? true) },
    memberDataFlags: Object.fromEntries(texts),
  };
}

function bare(fields: Fields): Fields {
  const entries = Object.entries(fields).map(([name, value]) => [
    name,
    /^(true|false|(0|[1-9]\d*)\.\d\d)$/.test(String(value)) ? JSON.parse(String(value)) : value,
  ]);
  return Object.fromEntries(entries);
}

function memberView(
  { memberId, personal, agreement, sharing }: Member,
  call: Call,
  options: AbcOptions,
): object {
  const shown = (fields: Fields): Fields => (options.bareValues ? bare(fields) : fields);
  return {
    memberId,
    personal: sharing
      ? { ...shown(personal), dataSharingPreferences: preferences(sharing) }
      : shown(personal),
    agreement: agreement && call.endpoint !== 'members/personals' ? shown(agreement) : undefined,
  };
}

export function memberPage(
  call: Call,
  clubNumber: string,
  all: readonly Member[],
  options: AbcOptions,
): Reply {
  const page = positiveInteger(call, 'page', 1);
  const size = Math.min(positiveInteger(call, 'size', options.maxPageSize), options.maxPageSize);
  const start = (page - 1) * size;
  const repeated = options.repeatRowsBetweenPages && start > 0 && start < all.length ? 1 : 0;
  const members = all
    .slice(start - repeated, start + size)
    .map((member) => memberView(member, call, options));
  const lastNextPage = options.lastNextPage === 'same' ? String(page) : options.lastNextPage;
  const found = members.length > 0;
  const success = options.omitSuccessMessage ? undefined : 'success';
  return {
    status: 200,
    body: {
      status: {
        message: found ? success : 'No records found.',
        count: String(members.length),
        nextPage: start + size < all.length ? String(page + 1) : lastNextPage,
      },
      request: { clubNumber, page: String(page), size: String(size) },
      members: found || options.sendEmptyMembers ? members : undefined,
    },
  };
}
