import { lockAttempt } from '@/lib/members/attempts/attempt';
import { move } from '@/lib/members/attempts/change';
import { handleFailure } from '@/lib/members/attempts/run-task';
import { findTask, queueTask } from '@/lib/members/attempts/tasks';
import { transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { Deferred } from '@/lib/platform/queue/deferred';
import { VendorError } from '@/lib/vendors/upstream/errors';

// The follow-up is rescheduled at once. This only keeps a worker from taking it first.
const FOLLOW_UP_DELAY_MS = 5000;

type Postponed = { answer: 'upstream_error' | 'error'; attempt?: { id: number; statusToken: string } };

/** Leaves a request that could not be answered to a job. */
export async function finishLater(attemptId: number, error: unknown): Promise<Postponed> {
  const isUpstream = error instanceof VendorError || error instanceof Deferred;
  const answer = isUpstream ? 'upstream_error' : 'error';
  log().warn({ attemptId, answer, err: error }, 'intake left for a job');

  const { attempt, task } = await transaction(async (tx) => {
    const attempt = await lockAttempt(tx, attemptId);
    if (!attempt) return {};
    if (isUpstream && attempt.status !== 'upstream_error') {
      await move(tx, attemptId, [{ to: 'upstream_error' }], {
        problem: { code: null, message: error.message },
      });
    }
    await queueTask(tx, attemptId, 'check', { delayMs: FOLLOW_UP_DELAY_MS });
    return { attempt, task: await findTask(attemptId, 'check', tx) };
  });
  if (task) await handleFailure(task, error);
  return { answer, attempt };
}
