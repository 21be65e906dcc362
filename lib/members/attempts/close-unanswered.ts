import type { Db } from '@/lib/platform/db';
import { move } from './change';
import { CLOSED_UNANSWERED } from './status';

/** Ends a request that ABC never answered. No documented status says that, so the payload does. */
export async function closeUnanswered(tx: Db, id: number, why: string, actor?: string): Promise<void> {
  await move(tx, id, [{ to: 'member_missing', message: `${CLOSED_UNANSWERED} ${why}` }], {
    actor,
    payload: { closed_unanswered: true, alerted_problem: null },
  });
}
