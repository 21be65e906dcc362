import { lockAttempt, mayHoldContract } from '@/lib/attempts/attempt';
import { record } from '@/lib/attempts/change';
import { audit } from '@/lib/audit';
import { assertAdmin, type Staff } from '@/lib/auth/staff';
import { type Db, Prisma, transaction } from '@/lib/db';
import { UserError } from '@/lib/errors';
import { createRun, lockRun, moveRun, type Run } from '@/lib/runs/run';
import { clubName, settings } from '@/lib/settings';
import { plural } from '@/lib/text';
import { conclude } from './conclude';
import { UNFINISHED } from './items';
import { recheckItems } from './recheck';
import { ALREADY_RUNNING, lockSweeps, startSweep } from './start';

export async function startSweepFor(staff: Staff, options: { dryRun: boolean }): Promise<number> {
  const runId = await startSweep(staff.email, options);
  if (runId === null) throw new UserError(ALREADY_RUNNING);
  return runId;
}

/** Each member is checked with ABC again before anything is ended. */
export async function approveHold(staff: Staff, runId: number, club: string): Promise<void> {
  assertAdmin(staff);
  await changeRun(runId, async (tx, run) => {
    const count = await recheckItems(tx, runId, Prisma.sql`outcome = 'held' AND club = ${club}`, {
      approved: true,
    });
    if (count === 0 || run.dryRun) throw new UserError('Nothing is held for this club.');
    await reopen(tx, run);
    await audit(
      tx,
      staff.email,
      `Approved ending ${plural(count, 'membership')} at ${clubName(await settings(tx), club)} (sweep ${runId}).`,
    );
  });
}

export async function discardHold(staff: Staff, runId: number, club: string): Promise<void> {
  assertAdmin(staff);
  await changeRun(runId, async (tx) => {
    const count = await skip(tx, { runId, club, outcome: 'held' }, `Held, and discarded by ${staff.email}.`);
    await audit(
      tx,
      staff.email,
      `Discarded ${plural(count, 'held termination')} at ${clubName(await settings(tx), club)} (sweep ${runId}).`,
    );
  });
}

/** One failed item, or all of the run's. */
export async function retryFailedItems(staff: Staff, runId: number, itemId?: number): Promise<void> {
  await changeRun(runId, async (tx, run) => {
    if (run.kind === 'ending') assertAdmin(staff);
    const count =
      run.kind === 'ending'
        ? (
            await tx.runItem.updateMany({
              where: { runId, outcome: 'failed' },
              data: {
                outcome: 'ending',
                tries: 0,
                nextTryAt: new Date(0),
                reason: `Ended by ${staff.email}.`,
              },
            })
          ).count
        : await recheckItems(
            tx,
            runId,
            Prisma.sql`outcome = 'failed' AND id = coalesce(${itemId ?? null}::int, id)`,
          );
    if (count === 0) throw new UserError('There is nothing to retry.');
    await reopen(tx, run);
    await audit(tx, staff.email, `Retried ${plural(count, 'failed member')} (sweep ${runId}).`);
  });
}

export async function skipFailedItems(staff: Staff, runId: number, itemId?: number): Promise<void> {
  await changeRun(runId, async (tx) => {
    const count = await skip(
      tx,
      { runId, id: itemId, outcome: 'failed' },
      `Failed, and skipped by ${staff.email}.`,
    );
    await audit(tx, staff.email, `Skipped ${plural(count, 'failed member')} (sweep ${runId}).`);
  });
}

/** Ends one membership whatever ABC says, as a run of its own. Returns the run's id. */
export async function endMembership(staff: Staff, attemptId: number): Promise<number> {
  assertAdmin(staff);
  return transaction(async (tx) => {
    const attempt = await lockAttempt(tx, attemptId);
    if (!attempt?.mindbodyClientId || !mayHoldContract(attempt))
      throw new UserError('This member has no membership to end.');
    const underWay = await tx.runItem.count({
      where: { attemptId, outcome: { in: [...UNFINISHED] }, run: { kind: 'ending' } },
    });
    const runId = underWay === 0 && (await createRun(tx, { kind: 'ending', startedBy: staff.email }));
    if (!runId) throw new UserError('This membership is already being ended.');

    const { club, email, memberName: name, abcMemberId } = attempt;
    const reason = `Ended by ${staff.email}.`;
    await tx.runItem.create({
      data: {
        runId,
        attemptId,
        club,
        email,
        name,
        abcMemberId,
        outcome: 'ending',
        reason,
        nextTryAt: new Date(0),
      },
    });
    await record(tx, attemptId, {
      actor: staff.email,
      event: { kind: 'action', message: 'Asked to end the membership.' },
    });
    return runId;
  });
}

async function changeRun(runId: number, change: (tx: Db, run: Run) => Promise<void>): Promise<void> {
  await transaction(async (tx) => {
    await lockSweeps(tx);
    const run = await lockRun(tx, runId);
    if (!run || run.kind === 'roster') throw new UserError('There is no such sweep.');
    await change(tx, run);
  });
}

async function reopen(tx: Db, run: Run): Promise<void> {
  const others = await tx.run.count({ where: { kind: 'sweep', status: 'running', id: { not: run.id } } });
  if (run.kind === 'sweep' && others > 0) throw new UserError(ALREADY_RUNNING);
  await moveRun(tx, run.id, [run.status], 'running');
}

async function skip(
  tx: Db,
  where: Prisma.RunItemWhereInput & { runId: number },
  reason: string,
): Promise<number> {
  const { count } = await tx.runItem.updateMany({ where, data: { outcome: 'skipped', reason } });
  if (count === 0) throw new UserError('That has already been dealt with.');
  await conclude(tx, where.runId, { quietly: true });
  return count;
}
