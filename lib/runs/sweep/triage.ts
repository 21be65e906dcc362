import { findAttempt } from '@/lib/members/attempts/attempt';
import { restoreIfHalfEnded } from '@/lib/members/attempts/end';
import { type Db, db, transaction } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import { type SweepRun, settleItems } from './items';
import { findProtection } from './protection';

type Hold = Pick<Settings, 'holdMembers' | 'holdPercent'>;

/** Once every club has answered: spares the protected, then holds or releases the rest, club by club. */
export async function triage(run: SweepRun, lease: Lease, hold: Hold): Promise<void> {
  // The common member has one club and nothing to look into.
  const special = await db().$queryRaw<{ id: number; attemptId: number }[]>`
    SELECT item.id, attempt.id AS "attemptId" FROM run_items item JOIN intake_attempts attempt ON attempt.id = item.attempt_id
    WHERE item.run_id = ${run.id} AND item.outcome = 'unqualified'
      AND (attempt.mindbody_client_id IS NULL OR attempt.qualified_at > ${run.createdAt} OR EXISTS (
        SELECT FROM intake_attempts other WHERE other.mindbody_client_id = attempt.mindbody_client_id AND other.id <> attempt.id))`;
  for (const { id, attemptId } of special) {
    const attempt = await findAttempt(attemptId);
    const protection = attempt && (await findProtection(db(), run, attempt));
    if (!protection) continue;
    await transaction(async (tx) => {
      if (protection.outcome === 'kept' && !run.dryRun) await restoreIfHalfEnded(tx, attemptId);
      await settleItems(tx, 'unqualified', [{ id, ...protection }]);
    });
  }

  await transaction(async (tx) => {
    await lease.assertHeld(tx);
    await holdMassTerminations(tx, run, hold);
    await tx.runItem.updateMany({
      where: { runId: run.id, outcome: 'unqualified' },
      data: { outcome: run.dryRun ? 'would_terminate' : 'ending' },
    });
  });
}

/** Many at once is more likely a changed threshold or a fault at ABC than an exodus. */
async function holdMassTerminations(
  tx: Db,
  run: SweepRun,
  { holdMembers, holdPercent }: Hold,
): Promise<void> {
  await tx.$executeRaw`
    WITH tally AS (
      SELECT club, count(*) AS enrolled,
        -- Discarded holds count too, or the rest of the club could slip through on a retry.
        count(*) FILTER (WHERE data->>'verdict' = 'ineligible' AND outcome NOT IN ('kept', 'needs_look')) AS losing
      FROM run_items WHERE run_id = ${run.id} GROUP BY club
    ) UPDATE run_items SET outcome = 'held'
      WHERE run_id = ${run.id} AND outcome = 'unqualified' AND NOT data @> '{"approved": true}'
        AND club IN (SELECT club FROM tally WHERE losing > ${holdMembers} AND losing * 100 > enrolled * ${holdPercent})`;
}
