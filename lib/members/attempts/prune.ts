import { db } from '@/lib/platform/db';
import { ENDED } from './status';

const BATCH_SIZE = 2000;

/** Removes ended attempts that last changed before `cutoff`, unless anything about them is still open. */
export async function pruneEndedAttempts(cutoff: Date): Promise<number> {
  let total = 0;
  for (let removed = BATCH_SIZE; removed === BATCH_SIZE; total += removed) {
    removed = await db().$executeRaw`
      DELETE FROM intake_attempts WHERE id IN (
        SELECT id FROM intake_attempts attempt
        WHERE status = ANY(${ENDED}) AND updated_at < ${cutoff} AND problem_code IS NULL
          AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id)
        LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED)`;
  }
  return total;
}
