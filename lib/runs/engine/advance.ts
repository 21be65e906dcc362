import { setTimeout as sleep } from 'node:timers/promises';
import { type Db, db, transaction } from '@/lib/platform/db';
import { describeError } from '@/lib/platform/describe-error';
import { Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { FAULT_RETRY_LIMIT, faultDelayMs } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import { LIVE_JOB_IDS } from '@/lib/platform/queue/send';
import { findRun, lockRun, mergeRunState, queueRun, type Run } from './run';

/** What one kind of run does. All its progress lives in its rows, so any process can take the next step. */
export type RunDriver<State = object> = {
  /** Does a small piece of work, or ends the run. Returns the milliseconds until the next piece; may throw Deferred. */
  step(run: Run<State>, lease: Lease): Promise<number>;
  /** After repeated faults of our own: fails the unfinished items and ends the run. */
  abandon(tx: Db, run: Run<State>, reason: string): Promise<void>;
};

// Short, so that a stopping worker drains quickly and one run does not keep a worker from another.
const TURN_MS = 3000;
const LONGEST_SLEEP_MS = 2000;

/** Takes steps for a short turn. Returns the milliseconds until the next turn, or null once the run is not running. */
export async function advanceRun<State>(runId: number, driver: RunDriver<State>): Promise<number | null> {
  try {
    return await Lease.hold(`run:${runId}`, (lease) => takeTurn(runId, driver, lease));
  } catch (error) {
    return error instanceof Deferred ? error.waitMs : countFault(runId, driver, error);
  }
}

async function takeTurn<State>(
  runId: number,
  driver: RunDriver<State>,
  lease: Lease,
): Promise<number | null> {
  const endsAt = performance.now() + TURN_MS;
  while (performance.now() < endsAt) {
    const run = await findRun<State>(runId);
    if (run?.status !== 'running') return null;
    const waitMs = await takeStep(run, driver, lease);
    if (waitMs > LONGEST_SLEEP_MS) return waitMs;
    if (waitMs > 0) await sleep(waitMs);
  }
  return 0;
}

async function takeStep<State>(run: Run<State>, driver: RunDriver<State>, lease: Lease): Promise<number> {
  try {
    const waitMs = await driver.step(run, lease);
    if (run.state.waitingFor) await mergeRunState(db(), run.id, { waitingFor: null });
    if (run.faults > 0) await db().run.update({ where: { id: run.id }, data: { faults: 0 } });
    return waitMs;
  } catch (error) {
    if (!(error instanceof Deferred)) throw error;
    await mergeRunState(db(), run.id, { waitingFor: error.message });
    return error.waitMs;
  }
}

async function countFault<State>(
  runId: number,
  driver: RunDriver<State>,
  error: unknown,
): Promise<number | null> {
  log().error({ err: error, runId }, 'run hit a fault');
  return transaction(async (tx) => {
    const run = await lockRun<State>(tx, runId);
    if (run?.status !== 'running') return null;
    if (run.faults < FAULT_RETRY_LIMIT) {
      await tx.run.update({ where: { id: runId }, data: { faults: run.faults + 1 } });
      return faultDelayMs(run.faults + 1);
    }
    const errorMessage = describeError(error);
    await tx.run.update({ where: { id: runId }, data: { errorMessage } });
    await driver.abandon(tx, run, `The bridge hit a fault of its own: ${errorMessage}`);
    return null;
  });
}

/** Drives a run in this process, taking turns with any worker, until it ends or waits for a person. */
export async function driveRun<State>(
  runId: number,
  driver: RunDriver<State>,
  afterTurn: () => Promise<void>,
): Promise<void> {
  for (
    let waitMs = await advanceRun(runId, driver);
    waitMs !== null;
    waitMs = await advanceRun(runId, driver)
  ) {
    await afterTurn();
    await sleep(waitMs);
  }
}

export async function requeueStuckRuns(): Promise<void> {
  const runs = await db().$queryRaw<{ id: number; jobId: string | null }[]>`
    SELECT id, job_id AS "jobId" FROM runs WHERE status = 'running' AND (job_id IS NULL OR job_id NOT IN ${LIVE_JOB_IDS})`;
  for (const { id, jobId } of runs)
    await transaction((tx) => queueRun(tx, id, { replacing: jobId ?? undefined }));
}

export async function wakeRuns(): Promise<void> {
  const runs = await db().run.findMany({ where: { status: 'running' }, select: { id: true } });
  for (const { id } of runs) await transaction((tx) => queueRun(tx, id));
}
