import { findAttempt } from '@/lib/members/attempts/attempt';
import { submissionOf } from '@/lib/members/attempts/save';
import { callerFor, finishTask, type Task } from '@/lib/members/attempts/tasks';
import { BRIDGE } from '@/lib/platform/audit';
import { transaction } from '@/lib/platform/db';
import { absoluteUrl, statusPath } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { findMembersByEmail } from '@/lib/vendors/abc/client';
import { applyAbcAnswer } from './apply-finding';

/** The check that intake could not finish, or that staff asked for again. */
export async function checkMember(task: Task): Promise<void> {
  const saved = await findAttempt(task.attemptId);
  if (!saved) return;
  const submission = submissionOf(saved, BRIDGE);
  const members = await findMembersByEmail(callerFor(task), saved.club, saved.email);
  const thresholds = await settings();

  await transaction(async (tx) => {
    const { answer, attempt, member } = await applyAbcAnswer(tx, submission, saved.id, members, thresholds);
    // A merge into another attempt takes the task with it.
    const isMine = (await finishTask(tx, task)) || attempt?.id !== saved.id;
    const memberIsWaiting =
      saved.status === 'upstream_error' && saved.source === 'form' && submission.notify !== false;
    if (!isMine || !memberIsWaiting || !attempt || !member) return;
    await mailMember(tx, attempt.id, saved.email, {
      kind: 'member_checked',
      firstName: member.firstName ?? '',
      qualifies: answer !== 'ineligible',
      url: absoluteUrl(statusPath(attempt.statusToken)),
    });
  });
}
