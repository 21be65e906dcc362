import { audit } from '@/lib/platform/audit';
import { type Db, transaction } from '@/lib/platform/db';
import { mergeRunState, moveRun } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { reportOutcome } from './conclude';
import { followAttempts } from './enroll/follow';
import type { Columns } from './file/columns/headings';
import { releaseMembers } from './held-members';
import { findItems } from './items';
import { NOT_BEGUN } from './outcomes';
import { createPreviewIn } from './preview/create';
import { lockImport, type RosterRun } from './run';

/** Runs a change on the locked import. */
export function changeImport<T>(runId: number, change: (tx: Db, run: RosterRun) => Promise<T>): Promise<T> {
  return transaction(async (tx) => {
    const run = await lockImport(tx, runId);
    if (!run) throw new UserError('There is no such import. It may have been discarded.');
    return change(tx, run);
  });
}

/** `notify` sends each member the bridge's welcome email. */
export function startImport(actor: string, runId: number, { notify }: { notify: boolean }): Promise<void> {
  return changeImport(runId, async (tx) => {
    if (!(await moveRun(tx, runId, ['waiting'], 'running')))
      throw new UserError('This import is not waiting to be started.');
    await mergeRunState(tx, runId, { started: { by: actor, at: new Date().toISOString(), notify } });
    await tx.rosterFile.deleteMany({ where: { runId } });
    await audit(tx, actor, `Started import ${runId}.`);
  });
}

export function pauseImport(actor: string, runId: number): Promise<void> {
  return changeImport(runId, async (tx, run) => {
    if (!run.state.started || !(await moveRun(tx, runId, ['running'], 'paused'))) {
      throw new UserError('This import is not enrolling anyone.');
    }
    await audit(tx, actor, `Paused import ${runId}.`);
  });
}

export function resumeImport(actor: string, runId: number): Promise<void> {
  return changeImport(runId, async (tx) => {
    if (!(await moveRun(tx, runId, ['paused'], 'running'))) throw new UserError('This import is not paused.');
    // What failed during the pause must not pause it again.
    await followAttempts(tx, runId);
    // ABC is asked afresh after a pause. A list that retried rows are being matched against must stay whole.
    if ((await findItems(tx, runId, 'pending', 1)).length === 0) await releaseMembers(tx, runId);
    await mergeRunState(tx, runId, { pausedFor: null });
    await audit(tx, actor, `Resumed import ${runId}.`);
  });
}

/** Members already being enrolled are finished, so that nobody is left with a client and no contract. */
export function cancelImport(actor: string, runId: number): Promise<void> {
  return changeImport(runId, async (tx, run) => {
    if (!run.state.started || !(await moveRun(tx, runId, ['running', 'paused'], 'cancelled'))) {
      throw new UserError('This import is not under way.');
    }
    await tx.runItem.updateMany({
      where: { runId, outcome: { in: NOT_BEGUN } },
      data: { outcome: 'skipped', reason: `The import was cancelled by ${actor}.` },
    });
    await mergeRunState(tx, runId, { listings: [], pausedFor: null });
    await releaseMembers(tx, runId);
    if ((await followAttempts(tx, runId)).count === 0) await reportOutcome(tx, run);
    await audit(tx, actor, `Cancelled import ${runId}.`);
  });
}

/** A preview has changed nothing, so nothing of it is kept. */
export function discardPreview(runId: number): Promise<void> {
  return changeImport(runId, removePreview);
}

/** Replaces a file's preview with one that reads other columns. Returns the new preview's id. */
export function correctColumns(
  actor: string,
  runId: number,
  columns: Columns,
  club?: string,
): Promise<number> {
  return changeImport(runId, async (tx, run) => {
    const stored = await tx.rosterFile.findUnique({ where: { runId } });
    if (!stored || !run.state.file) throw new UserError('The file is no longer kept. Upload it again.');
    await removePreview(tx, run);
    const file = { name: run.state.file.name, bytes: Buffer.from(stored.bytes), columns };
    return createPreviewIn(tx, { actor, club, file });
  });
}

async function removePreview(tx: Db, { id, state }: RosterRun): Promise<void> {
  if (state.started) throw new UserError('This import has been started.');
  await tx.run.delete({ where: { id } });
}
