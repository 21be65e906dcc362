import { config } from '@/lib/platform/config';
import { callVendor } from '@/lib/vendors/upstream/call';
import {
  type FailureKind,
  kindOfStatus,
  parseReply,
  unknownShape,
  VendorError,
} from '@/lib/vendors/upstream/errors';
import type { Caller, Reply } from '@/lib/vendors/upstream/vendor';
import type { Member } from './member';
import { clubReply, envelope, memberPage } from './schemas';

export type MemberPage = { members: Member[]; nextPage: number | null };
export type ClubDetails = { name?: string; timeZone?: string };

export type Query = { club: string; endpoint: string; path: string; isWholeList?: boolean };

const NO_RECORDS = /^no records found\.?$/i;

export function getMembers(caller: Caller, query: Query): Promise<MemberPage> {
  return get(caller, query, (reply) => {
    const origin = { vendor: 'abc', endpoint: query.endpoint } as const;
    const { members, status } = parseReply(origin, memberPage, reply);
    if (!members && !NO_RECORDS.test(status?.message ?? '') && status?.count !== '0')
      throw unknownShape(origin, 'no members list');
    return {
      members: (members ?? []).map((member) => ({ ...member, club: query.club })),
      nextPage: Number(status?.nextPage) || null,
    };
  });
}

export function getClub(caller: Caller, club: string): Promise<ClubDetails> {
  const origin = { vendor: 'abc', endpoint: 'clubs' } as const;
  const query = { club, endpoint: origin.endpoint, path: 'clubs', isOptional: true };
  return get(caller, query, (reply) => parseReply(origin, clubReply, reply));
}

/** The bridge works without an optional endpoint, so a denial of one is no alarm. */
function get<T>(
  caller: Caller,
  query: Query & { isOptional?: boolean },
  read: (reply: Reply) => T,
): Promise<T> {
  const { ABC_BASE, ABC_APP_ID = '', ABC_APP_KEY = '' } = config();
  return callVendor(caller, {
    vendor: 'abc',
    method: 'GET',
    endpoint: query.endpoint,
    club: query.club,
    isWholeList: query.isWholeList,
    url: `${ABC_BASE}/${encodeURIComponent(query.club)}/${query.path}`,
    headers: { app_id: ABC_APP_ID, app_key: ABC_APP_KEY, Accept: 'application/json' },
    interpret: (reply) => {
      assertAnswered(query, reply, query.isOptional ? 'refused' : 'credentials');
      return read(reply);
    },
  });
}

function assertAnswered({ club, endpoint }: Query, reply: Reply, onDenial: FailureKind): void {
  const message = envelope.safeParse(reply.json).data?.status?.message;
  const isError = message !== undefined && !NO_RECORDS.test(message) && message.toLowerCase() !== 'success';
  if (reply.status === 200 && !isError) return;

  const words = message ?? plainWords(reply);
  const detail = `HTTP ${reply.status} for club ${club}${words ? `: ${words}` : ''}`;
  const denied = reply.status === 401 || reply.status === 403 || /not authorized/i.test(message ?? '');
  // ABC reports its own faults inside an HTTP 200.
  const kind = reply.status === 200 ? 'fault' : kindOfStatus(reply.status);
  throw new VendorError({ vendor: 'abc', endpoint }, denied ? onDenial : kind, detail);
}

/** ABC's errors are often plain text. A gateway's page, or binary, is left to the call log. */
function plainWords({ text }: Reply): string {
  return /^\s*<|\ufffd/u.test(text) ? '' : text.trim();
}
