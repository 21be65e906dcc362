import { audit } from '@/lib/platform/audit';
import { mergeRunState, moveRun } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import { conclude } from './conclude';
import { changeImport } from './controls';
import { planLookups } from './preview/plan';

const NOTHING_FAILED = 'That has already been dealt with.';

/** One failed item, or all of the import's. Each goes back to the step that it failed at. */
export function retryFailedItems(actor: string, runId: number, itemId?: number): Promise<void> {
  return changeImport(runId, async (tx, { status, state }) => {
    if (status === 'cancelled')
      throw new UserError('This import was cancelled. Retry from the member’s page.');
    const failed = { runId, id: itemId, outcome: 'failed' };
    const found = await tx.runItem.updateMany({
      where: { ...failed, abcMemberId: { not: null } },
      data: { outcome: 'would_enroll', reason: null },
    });
    const rows = await tx.runItem.updateMany({
      where: { ...failed, rowNumber: { not: null } },
      data: { outcome: 'pending', reason: null },
    });
    // What is left stands for a list that ABC did not finish.
    const lists = await tx.runItem.deleteMany({ where: { ...failed, name: { not: null } } });
    const count = found.count + rows.count + lists.count;
    if (count === 0) throw new UserError(NOTHING_FAILED);

    if (rows.count > 0) await planLookups(tx, runId);
    if (lists.count > 0) await mergeRunState(tx, runId, { listings: [{ club: state.club, page: 1 }] });
    await moveRun(tx, runId, ['waiting', 'finished_with_errors'], 'running');
    await audit(tx, actor, `Retried ${plural(count, 'failed member')} (import ${runId}).`);
  });
}

export function skipFailedItems(actor: string, runId: number, itemId?: number): Promise<void> {
  return changeImport(runId, async (tx, run) => {
    const count = await tx.$executeRaw`
      UPDATE run_items SET outcome = 'skipped', reason = concat_ws(' ', reason, ${`Skipped by ${actor}.`}::text)
      WHERE run_id = ${runId} AND id = coalesce(${itemId ?? null}::int, id) AND outcome = 'failed'`;
    if (count === 0) throw new UserError(NOTHING_FAILED);
    if (run.status === 'finished_with_errors') await conclude(tx, run);
    await audit(tx, actor, `Skipped ${plural(count, 'failed member')} (import ${runId}).`);
  });
}
