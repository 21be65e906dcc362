import { Problem } from '@/lib/members/problems';
import { config } from '@/lib/platform/config';
import { transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { FAULT_RETRY_LIMIT, faultDelayMs } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { retryDelayMs } from '@/lib/vendors/upstream/retry-delay';
import { VENDOR_NAMES } from '@/lib/vendors/upstream/vendor';
import { lockAttempt } from './attempt';
import { record } from './change';
import { giveUp } from './give-up';
import { findTask, requeueTask, type Task, type TaskKind } from './tasks';

/** Runs the work if this job still owns the task, and decides what follows an error. `work` finishes the task. */
export async function runTask(
  job: { id: string; attemptId: number; kind: TaskKind },
  work: (task: Task) => Promise<void>,
): Promise<void> {
  const task = await findTask(job.attemptId, job.kind);
  if (task?.jobId !== job.id) return;
  try {
    await work(task);
  } catch (error) {
    await handleFailure(task, error);
  }
}

export async function handleFailure(task: Task, error: unknown): Promise<void> {
  const { attemptId, kind } = task;
  const expected = error instanceof Deferred || error instanceof VendorError || error instanceof Problem;
  if (!expected) log().error({ err: error, attemptId, task: kind }, 'task hit a fault');

  await transaction(async (tx) => {
    // The attempt before its task, the order in which every transaction locks them.
    const attempt = await lockAttempt(tx, attemptId);
    if (!attempt) return;
    if (error instanceof Deferred) {
      await requeueTask(tx, task, { delayMs: error.waitMs + Math.random() * 250, waitingFor: error.message });
    } else if (error instanceof VendorError && error.mayPass && task.tries < config().JOB_RETRY_LIMIT) {
      const tries = task.tries + 1;
      const waitingFor = `${VENDOR_NAMES[error.vendor]} is not ${error.kind === 'credentials' ? 'letting us in' : 'answering'}`;
      if (!(await requeueTask(tx, task, { tries, delayMs: retryDelayMs(error, tries), waitingFor }))) return;
      await record(tx, attemptId, {
        problem: attempt.problemCode ? undefined : { code: null, message: error.message },
        event: { kind: 'retry', message: `${waitingFor}; the bridge will try again.` },
      });
    } else if (!expected && task.faults < FAULT_RETRY_LIMIT) {
      const faults = task.faults + 1;
      await requeueTask(tx, task, {
        faults,
        delayMs: faultDelayMs(faults),
      });
    } else {
      await giveUp(tx, attempt, task, error);
    }
  });
}
