import type { Db, Prisma } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { ItemData } from './items';

/** Sends items back to be asked about in ABC again, with the same people's items for their other clubs. */
export async function recheckItems(
  tx: Db,
  runId: number,
  which: Prisma.Sql,
  data: ItemData = {},
): Promise<number> {
  const reopened = await tx.$queryRaw<{ attemptId: number | null }[]>`
    UPDATE run_items SET outcome = 'pending', tries = 0, next_try_at = now(), data = data || ${jsonb({ ...data, verdict: null })}
    WHERE run_id = ${runId} AND ${which} RETURNING attempt_id AS "attemptId"`;
  await tx.$executeRaw`
    UPDATE run_items SET outcome = 'pending', tries = 0, next_try_at = now(), data = data || '{"verdict": null}'
    WHERE run_id = ${runId} AND outcome IN ('kept', 'needs_look') AND attempt_id IN (
      SELECT other.id FROM intake_attempts attempt JOIN intake_attempts other USING (mindbody_client_id)
      WHERE attempt.id = ANY(${reopened.map(({ attemptId }) => attemptId ?? 0)}))`;
  return reopened.length;
}
