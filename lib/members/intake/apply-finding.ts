import { type Attempt, lockAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { type Change, move, record } from '@/lib/members/attempts/change';
import { claimAttempt } from '@/lib/members/attempts/claim';
import { lockEmail, type Submission, saveSubmission } from '@/lib/members/attempts/save';
import { CHECKING } from '@/lib/members/attempts/status';
import { findTask, queueTask } from '@/lib/members/attempts/tasks';
import { chooseMember, type Finding } from '@/lib/members/eligibility/choose-member';
import { judge, type Thresholds } from '@/lib/members/eligibility/judge';
import type { Db } from '@/lib/platform/db';
import { fullName, type Member } from '@/lib/vendors/abc/member';

export type Answer = 'eligible' | 'mb_client_created' | 'ineligible' | 'not_found';

/** `attempt` is as it was before the answer was applied. It is null only if it was merged away meanwhile. */
export type Outcome = { answer: Answer; attempt: Attempt | null; member: Member | null };

/** Acts on ABC's rows for a saved submission. The change of status and the enrollment job commit together. */
export async function applyAbcAnswer(
  tx: Db,
  submission: Submission,
  savedId: number,
  members: Member[],
  thresholds: Thresholds,
): Promise<Outcome> {
  await lockEmail(tx, submission);
  const saved = await lockAttempt(tx, savedId);
  const finding = chooseMember(members, submission.firstName, thresholds);
  if (!finding) {
    if (saved) await markMissing(tx, saved);
    return { answer: 'not_found', attempt: saved, member: null };
  }

  const attempt = await claimAttempt(tx, submission, saved, finding);
  if (saved?.abcMemberId && saved.id !== attempt.id && CHECKING.includes(saved.status)) {
    // The submission was a relative's after all, which leaves this attempt waiting for its own answer.
    const member = members.find(({ id }) => id === saved.abcMemberId);
    if (member) await applyFinding(tx, saved, { member, judgement: judge(member, thresholds) }, submission);
    else await markMissing(tx, saved);
  }
  return { answer: await applyFinding(tx, attempt, finding, submission), attempt, member: finding.member };
}

/** For a caller that already holds ABC's row, such as a roster import. */
export async function submitKnownMember(
  tx: Db,
  submission: Omit<Submission, 'firstName'>,
  member: Member,
  thresholds: Thresholds,
): Promise<Outcome> {
  const named = { ...submission, firstName: member.firstName };
  return applyAbcAnswer(tx, named, await saveSubmission(tx, named), [member], thresholds);
}

async function markMissing(tx: Db, attempt: Attempt): Promise<void> {
  const message = 'ABC has no member with this email at this club.';
  const moved =
    !mayHoldContract(attempt) && (await move(tx, attempt.id, [{ to: 'member_missing', message }]));
  if (!moved) await record(tx, attempt.id, { event: { kind: 'abc', message } });
}

async function applyFinding(
  tx: Db,
  attempt: Attempt,
  { member, judgement }: Finding,
  { source }: Submission,
): Promise<Answer> {
  const { id, status } = attempt;
  const qualified = judgement.verdict === 'eligible' || Boolean(attempt.responsePayload.exemption);
  const name = fullName(member);
  const payload = { abc_member_id: member.id, member_name: name, abc_member: member, eligibility: judgement };
  const change: Change = { payload, qualified };
  const bulk = source === 'roster';

  // A status that stands for a contract, or one on its way, is left for the sweep to end.
  if (status === 'mb_success' || status === 'enqueued' || (!qualified && mayHoldContract(attempt))) {
    await record(tx, id, { ...change, event: { kind: 'abc', message: judgement.reason } });
    if (!qualified) return 'ineligible';
    const owed = await findTask(id, 'enroll', tx);
    if (!owed || (owed.bulk && !bulk) || status === 'mb_success') await queueTask(tx, id, 'enroll', { bulk });
    return status === 'mb_success' ? 'mb_client_created' : 'eligible';
  }

  const found = { to: 'found', message: name ? `ABC has them as ${name}.` : undefined } as const;
  if (!qualified) {
    await move(tx, id, [found, { to: 'ineligible', message: judgement.reason }], change);
    return 'ineligible';
  }
  const message = judgement.verdict === 'eligible' ? judgement.reason : 'Staff exempted them from the rules.';
  await move(tx, id, [found, { to: 'eligible', message }, { to: 'enqueued' }], change);
  await queueTask(tx, id, 'enroll', { bulk });
  return 'eligible';
}
