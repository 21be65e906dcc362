import { positiveInteger } from '../http/query';
import type { Call, Reply } from '../http/types';
import type { Member } from './member';
import type { AbcOptions } from './options';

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
  const members = all.slice(start - repeated, start + size).map(({ memberId, personal, agreement }) => ({
    memberId,
    personal,
    agreement: call.endpoint === 'members/personals' ? undefined : (agreement ?? undefined),
  }));
  const found = members.length > 0;
  const success = options.omitSuccessMessage ? undefined : 'success';
  return {
    status: 200,
    body: {
      status: {
        message: found ? success : 'No records found.',
        count: String(members.length),
        nextPage: start + size < all.length ? String(page + 1) : options.lastNextPage,
      },
      request: { clubNumber, page: String(page), size: String(size) },
      members: found || options.sendEmptyMembers ? members : undefined,
    },
  };
}
