import { type Db, Prisma } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import { mergeRunState } from '@/lib/runs/engine/run';
import type { ItemData } from './items';

/** Sends items back to be asked about in ABC afresh, with the same people's unsettled items for their other clubs. */
export async function recheckItems(
  tx: Db,
  runId: number,
  which: Prisma.Sql,
  data: ItemData = {},
): Promise<number> {
  const reopen = Prisma.sql`UPDATE run_items SET outcome = 'pending', tries = 0, next_try_at = now(), data = data || ${jsonb(data)}`;
  const reopened = await tx.$queryRaw<{ attemptId: number | null }[]>`
    ${reopen} WHERE run_id = ${runId} AND ${which} RETURNING attempt_id AS "attemptId"`;
  if (reopened.length === 0) return 0;
  await tx.$executeRaw`
    ${reopen} WHERE run_id = ${runId} AND outcome IN ('needs_look', 'held') AND attempt_id IN (
      SELECT other.id FROM intake_attempts attempt JOIN intake_attempts other USING (person_id)
      WHERE attempt.id = ANY(${reopened.map(({ attemptId }) => attemptId ?? 0)}))`;
  await mergeRunState(tx, runId, { lists: null });
  return reopened.length;
}
