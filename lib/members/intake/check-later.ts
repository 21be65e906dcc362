import { findAttempt } from '@/lib/members/attempts/attempt';
import { submissionOf } from '@/lib/members/attempts/save';
import { callerFor, finishTask, type Task } from '@/lib/members/attempts/tasks';
import { BRIDGE } from '@/lib/platform/audit';
import { transaction } from '@/lib/platform/db';
import { absoluteUrl, statusPath } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { lookUp } from './look-up';
import { actOnLookup } from './submit';

/** The check that intake could not finish, or that staff asked for again. */
export async function checkMember(task: Task): Promise<void> {
  const saved = await findAttempt(task.attemptId);
  if (!saved) return;
  const submission = submissionOf(saved, BRIDGE);
  const rules = await settings();
  const lookup = await lookUp(callerFor(task), submission, rules, saved.abcMemberId);

  await transaction(async (tx) => {
    const { answer, attempt } = await actOnLookup(tx, submission, saved.id, lookup, rules);
    // A merge into another attempt takes the task with it.
    const isMine = (await finishTask(tx, task)) || attempt?.id !== saved.id;
    const memberIsWaiting =
      saved.status === 'upstream_error' && saved.source === 'form' && submission.notify !== false;
    const qualifies = answer !== 'ineligible';
    // A namesake who has just been told yes would read a no as their own.
    const mayMislead = saved.requestPayload.own_record_only && !qualifies;
    if (!isMine || !memberIsWaiting || mayMislead || !attempt || !lookup.member) return;
    await mailMember(tx, attempt.id, saved.email, {
      kind: 'member_checked',
      firstName: lookup.member.firstName ?? '',
      qualifies,
      url: absoluteUrl(statusPath(attempt.statusToken)),
    });
  });
}
