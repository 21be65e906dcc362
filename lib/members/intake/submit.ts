import { lockAttempt } from '@/lib/members/attempts/attempt';
import { move } from '@/lib/members/attempts/change';
import { handleFailure } from '@/lib/members/attempts/run-task';
import { type Submission, saveSubmission } from '@/lib/members/attempts/save';
import { findTask, queueTask } from '@/lib/members/attempts/tasks';
import { transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { Settings } from '@/lib/platform/settings';
import { findMembersByEmail } from '@/lib/vendors/abc/client';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { type Answer, applyAbcAnswer } from './apply-finding';

export type IntakeResult = {
  answer: Answer | 'upstream_error' | 'error';
  /** Absent only in a rare race, when the attempt was merged into another meanwhile. */
  attempt?: { id: number; statusToken: string };
};

// The follow-up is rescheduled at once. This only keeps a worker from taking it first.
const FOLLOW_UP_DELAY_MS = 5000;

/** Saves the submission, asks ABC, and queues the enrollment. If ABC cannot be asked, a job finishes the check. */
export async function submitIntake(submission: Submission, settings: Settings): Promise<IntakeResult> {
  const savedId = await transaction((tx) => saveSubmission(tx, submission));
  try {
    const members = await findMembersByEmail({ attemptId: savedId }, submission.club, submission.email);
    const { answer, attempt } = await transaction((tx) =>
      applyAbcAnswer(tx, submission, savedId, members, settings),
    );
    log().info({ attemptId: attempt?.id, club: submission.club, answer }, 'intake answered');
    return { answer, attempt: attempt ?? undefined };
  } catch (error) {
    return await finishLater(savedId, error);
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
