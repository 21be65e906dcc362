import { db, transaction } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { DAY_MS } from '@/lib/values/durations';
import { conclude, reportOutcome } from './conclude';
import { followAttempts } from './enroll/follow';
import { lockImport } from './run';

const KEEP_FILE_MS = DAY_MS;
const KEEP_PREVIEW_MS = 7 * DAY_MS;

/** Looks after the imports that are not running, and drops the personal data that they no longer need. */
export async function tidyImports(): Promise<void> {
  await db().$executeRaw`
    DELETE FROM runs WHERE kind = 'roster' AND state->'started' IS NULL AND created_at < ${fromNow(-KEEP_PREVIEW_MS)}`;
  await db().$executeRaw`
    DELETE FROM roster_files WHERE run_id IN (SELECT id FROM runs WHERE created_at < ${fromNow(-KEEP_FILE_MS)})`;

  const behind = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM runs WHERE kind = 'roster' AND status <> 'running' AND EXISTS (
      SELECT FROM run_items WHERE run_id = runs.id AND outcome IN ('enrolling', 'failed', 'needs_review')
        AND (outcome = 'enrolling' OR (SELECT status FROM intake_attempts WHERE id = attempt_id) = 'mb_success'))`;
  for (const { id } of behind) await catchUp(id);
}

/** Members go on being enrolled after a pause, and staff mend failures on a member's own page. */
export function catchUp(runId: number): Promise<void> {
  return transaction(async (tx) => {
    const run = await lockImport(tx, runId);
    if (!run?.state.started || run.status === 'running') return;
    const inFlight = await followAttempts(tx, runId);
    const mended = await tx.$executeRaw`
      UPDATE run_items SET outcome = 'enrolled', reason = NULL
      WHERE run_id = ${runId} AND outcome IN ('failed', 'needs_review')
        AND (SELECT status FROM intake_attempts WHERE id = attempt_id) = 'mb_success'`;
    if (run.status === 'finished_with_errors' && mended > 0) await conclude(tx, run);
    if (run.status === 'paused' && (await conclude(tx, run))) await reportOutcome(tx, run);
    if (run.status === 'cancelled' && inFlight.settled > 0 && inFlight.count === 0)
      await reportOutcome(tx, run);
  });
}
