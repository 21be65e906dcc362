import { findMembersByEmail } from '@/lib/abc/client';
import { lockAttempt } from '@/lib/attempts/attempt';
import { move } from '@/lib/attempts/change';
import { handleFailure } from '@/lib/attempts/run-task';
import { commitSubmission, type Submission } from '@/lib/attempts/save';
import { findTask, queueTask } from '@/lib/attempts/tasks';
import { transaction } from '@/lib/db';
import { log } from '@/lib/log';
import { Deferred } from '@/lib/queue/deferred';
import type { Settings } from '@/lib/settings';
import { recordPutOff } from '@/lib/upstream/call';
import { VendorError } from '@/lib/upstream/errors';
import type { Caller } from '@/lib/upstream/vendor';
import { type Answer, applyAbcAnswer } from './apply-finding';

export type IntakeResult = {
  answer: Answer | 'upstream_error' | 'error';
  /** Absent only in a rare race, when the attempt was merged into another meanwhile. */
  attempt?: { id: number; statusToken: string };
};

// The follow-up is rescheduled at once. This only keeps a worker from taking it first.
const FOLLOW_UP_DELAY_MS = 5000;

type Scheduler = (work: () => Promise<void>) => Promise<void> | void;

/**
 * Saves the submission, asks ABC, and queues the enrollment. If ABC cannot be asked, a job finishes the check.
 * `whenAnswered` is given the logging of ABC's calls, which the member need not wait for.
 */
export async function submitIntake(
  submission: Submission,
  settings: Settings,
  whenAnswered: Scheduler = (work) => work(),
): Promise<IntakeResult> {
  const savedId = await commitSubmission(submission);
  const caller: Caller = { attemptId: savedId, putOff: [] };
  try {
    const members = await findMembersByEmail(caller, submission.club, submission.email);
    const { answer, attempt } = await transaction((tx) =>
      applyAbcAnswer(tx, submission, savedId, members, settings),
    );
    // The submission may have turned out to repeat another attempt.
    caller.attemptId = attempt?.id;
    log().info({ attemptId: attempt?.id, club: submission.club, answer }, 'intake answered');
    return { answer, attempt: attempt ?? undefined };
  } catch (error) {
    return await finishLater(savedId, error);
  } finally {
    await whenAnswered(() => recordPutOff(caller));
  }
}

async function finishLater(attemptId: number, error: unknown): Promise<IntakeResult> {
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
