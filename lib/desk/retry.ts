import type { Attempt } from '@/lib/attempts/attempt';
import { restart } from '@/lib/attempts/retry';
import type { Staff } from '@/lib/auth/staff';
import { UserError } from '@/lib/errors';
import { actOn } from './act-on';

export async function retryNow(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, attempt, audited) => {
    await audited('Chose to retry.', { payload: { alerted_problem: null } });
    await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}

/** Retries those that failed or are waiting, and passes over the rest. Returns how many were retried. */
export async function retryMany(
  staff: Staff,
  ids: AsyncIterable<number> | Iterable<number>,
): Promise<number> {
  let retried = 0;
  for await (const id of ids) {
    await actOn(staff, id, async (tx, attempt, audited) => {
      if (!isRetriable(attempt)) return;
      // Admins are not mailed again for the same cause: it could be once for each of thousands.
      await audited('Chose to retry, along with others.');
      await restart(tx, attempt, { actor: staff.email, bulk: true });
      retried += 1;
    }).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
    });
  }
  return retried;
}

function isRetriable({ status, problemCode }: Attempt): boolean {
  if (status === 'mb_success') return problemCode !== null && problemCode !== 'charged';
  return ['upstream_error', 'enqueued', 'mb_failed', 'failed', 'needs_review'].includes(status);
}
