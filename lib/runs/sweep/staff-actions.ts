import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';
import { clubName, settings } from '@/lib/platform/settings';
import { lockRun, moveRun, type Run } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import { conclude } from './conclude';
import { recheckItems } from './recheck';
import { ALREADY_RUNNING, lockSweeps, startSweep } from './start';

export async function startSweepFor(staff: Staff, options: { dryRun: boolean }): Promise<number> {
  const runId = await startSweep(staff.email, options);
  if (runId === null) throw new UserError(ALREADY_RUNNING);
  await audit(
    db(),
    staff.email,
    `Started ${options.dryRun ? 'a preview of a sweep' : 'a sweep'} (sweep ${runId}).`,
  );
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
    const count = await skip(
      tx,
      runId,
      Prisma.sql`outcome = 'held' AND club = ${club}`,
      `Held, and discarded by ${staff.email}.`,
    );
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
                reason: run.state.reason ?? `Ended by ${staff.email}.`,
              },
            })
          ).count
        : await recheckItems(tx, runId, failedItems(itemId));
    if (count === 0) throw new UserError('There is nothing to retry.');
    await reopen(tx, run);
    await audit(tx, staff.email, `Retried ${plural(count, 'failed member')} (sweep ${runId}).`);
  });
}

export async function skipFailedItems(staff: Staff, runId: number, itemId?: number): Promise<void> {
  await changeRun(runId, async (tx) => {
    const count = await skip(tx, runId, failedItems(itemId), `Failed, and skipped by ${staff.email}.`);
    await audit(tx, staff.email, `Skipped ${plural(count, 'failed member')} (sweep ${runId}).`);
  });
}

async function changeRun(
  runId: number,
  change: (tx: Db, run: Run<{ reason?: string }>) => Promise<void>,
): Promise<void> {
  await transaction(async (tx) => {
    await lockSweeps(tx);
    const run = await lockRun(tx, runId);
    if (!run || run.kind === 'roster' || run.kind === 'retry') throw new UserError('There is no such sweep.');
    await change(tx, run);
  });
}

async function reopen(tx: Db, run: Run): Promise<void> {
  const others = await tx.run.count({ where: { kind: 'sweep', status: 'running', id: { not: run.id } } });
  if (run.kind === 'sweep' && others > 0) throw new UserError(ALREADY_RUNNING);
  await moveRun(tx, run.id, [run.status], 'running');
}

function failedItems(itemId: number | undefined): Prisma.Sql {
  return Prisma.sql`outcome = 'failed' AND id = coalesce(${itemId ?? null}::int, id)`;
}

async function skip(tx: Db, runId: number, which: Prisma.Sql, note: string): Promise<number> {
  const count = await tx.$executeRaw`
    UPDATE run_items SET outcome = 'skipped', reason = concat_ws(' ', ${note}::text, reason) WHERE run_id = ${runId} AND ${which}`;
  if (count === 0) throw new UserError('That has already been dealt with.');
  await conclude(tx, runId, { quietly: true });
  return count;
}
