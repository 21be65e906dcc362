import { restart } from '@/lib/members/attempts/retry';
import type { Staff } from '@/lib/platform/auth/staff';
import { Prisma } from '@/lib/platform/db';
import { filterOf } from '@/lib/staff/search/filter';
import { countMatches, matchingIds } from '@/lib/staff/search/matches';
import type { Search } from '@/lib/staff/search/params';
import { UserError } from '@/lib/values/errors';
import { actOn } from './act-on';

// Failed and not dismissed, or waiting to be tried again. No retry undoes a charge.
// The first line is an index's own condition, word for word, so that the count reads nothing else.
const RETRIABLE = Prisma.sql`(problem_code IS NOT NULL OR error_message IS NOT NULL)
  AND (problem_code <> 'charged' OR (problem_code IS NULL AND status IN ('upstream_error', 'enqueued', 'mb_success')))`;

export async function retryNow(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, attempt, audited) => {
    await audited('Chose to retry.', { payload: { alerted_problem: null } });
    await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}

/** How many `retryMatching` would retry, capped as the list's count is. */
export async function countRetriable(search: Search): Promise<number> {
  return countMatches(await filterOf(search), RETRIABLE);
}

/** Retries the matches that failed or are waiting, and passes over the rest. Returns how many were retried. */
export async function retryMatching(staff: Staff, search: Search): Promise<number> {
  let retried = 0;
  for await (const ids of matchingIds(await filterOf(search), RETRIABLE))
    for (const id of ids) if (await retryIfStillOwed(staff, id)) retried += 1;
  return retried;
}

async function retryIfStillOwed(staff: Staff, id: number): Promise<boolean> {
  try {
    await actOn(staff, id, async (tx, attempt, audited) => {
      if (!(await tx.$executeRaw`SELECT FROM intake_attempts WHERE id = ${id} AND ${RETRIABLE}`))
        throw new UserError('There is nothing to retry.');
      // Admins are not mailed again for the same cause: it could be once for each of thousands.
      await audited('Chose to retry, along with others.');
      await restart(tx, attempt, { actor: staff.email, bulk: true });
    });
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
