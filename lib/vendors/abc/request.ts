import { config } from '@/lib/platform/config';
import { callVendor } from '@/lib/vendors/upstream/call';
import { kindOfStatus, parseReply, unknownShape, VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller, Reply } from '@/lib/vendors/upstream/vendor';
import type { Member } from './member';
import { envelope, memberPage } from './schemas';

export type MemberPage = { members: Member[]; nextPage: number | null };

type Query = { club: string; endpoint: string; path: string };

export function getMembers(caller: Caller, query: Query): Promise<MemberPage> {
  const { ABC_BASE, ABC_APP_ID = '', ABC_APP_KEY = '' } = config();
  return callVendor(caller, {
    vendor: 'abc',
    method: 'GET',
    endpoint: query.endpoint,
    club: query.club,
    url: `${ABC_BASE}/${encodeURIComponent(query.club)}/${query.path}`,
    headers: { app_id: ABC_APP_ID, app_key: ABC_APP_KEY, Accept: 'application/json' },
    interpret: (reply) => interpret(query, reply),
  });
}

function interpret({ club, endpoint }: Query, reply: Reply): MemberPage {
  const origin = { vendor: 'abc', endpoint } as const;
  const message = envelope.safeParse(reply.json).data?.status?.message;
  const noRecords = /^no records found\.?$/i.test(message ?? '');
  const isError = message !== undefined && !noRecords && message.toLowerCase() !== 'success';

  if (reply.status !== 200 || isError) {
    const words = message ?? plainWords(reply);
    const detail = `HTTP ${reply.status} for club ${club}${words ? `: ${words}` : ''}`;
    const denied = reply.status === 401 || reply.status === 403 || /not authorized/i.test(message ?? '');
    // ABC reports its own faults inside an HTTP 200.
    const kind = reply.status === 200 ? 'fault' : kindOfStatus(reply.status);
    throw new VendorError(origin, denied ? 'credentials' : kind, detail);
  }

  const { members, status } = parseReply(origin, memberPage, reply);
  if (!members && !noRecords && status?.count !== '0') throw unknownShape(origin, 'no members list');
  return { members: members ?? [], nextPage: Number(status?.nextPage) || null };
}

/** ABC's errors are often plain text. A gateway's page, or binary, is left to the call log. */
function plainWords({ text }: Reply): string {
  return /^\s*<|\ufffd/u.test(text) ? '' : text.trim();
}
