import { type Finding, sameName } from '@/lib/members/eligibility/choose-member';
import type { Db } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { type Attempt, lockAttempt, mayHoldContract } from './attempt';
import { countSubmission, createAttempt, type Submission } from './save';

/**
 * Finds the one attempt that stands for this ABC member in this club, and returns it locked.
 * `saved` is where the submission was counted before ABC answered. Call under `lockEmail`.
 */
export async function claimAttempt(
  tx: Db,
  submission: Submission,
  saved: Attempt | null,
  finding: Finding,
): Promise<Attempt> {
  const { member } = finding;
  if (saved?.abcMemberId === member.id) return saved;

  const owner = await tx.intakeAttempt.findFirst({
    where: { club: submission.club, abcMemberId: member.id },
    select: { id: true },
  });
  if (!owner && saved && (!saved.abcMemberId || isNewRecordOf(saved, finding))) return saved;

  const id = owner?.id ?? (await createAttempt(tx, submission));
  if (owner) await followEmail(tx, id, submission.email);
  if (saved) await handOver(tx, saved, id, submission, owner !== null);
  const claimed = await lockAttempt(tx, id);
  if (!claimed) throw new Error(`Attempt ${id} was removed while it was being claimed`);
  return claimed;
}

/** Someone who rejoins gets a new ABC record. A contract is never tied to a record that would lose it. */
function isNewRecordOf(attempt: Attempt, { member, judgement }: Finding): boolean {
  return (
    isSamePerson(attempt.responsePayload.abc_member, member) &&
    (judgement.verdict === 'eligible' || !mayHoldContract(attempt))
  );
}

function isSamePerson(known: Member | undefined, member: Member): boolean {
  return sameName(known?.firstName, member.firstName) && sameName(known?.lastName, member.lastName);
}

/** A member can change their email in ABC. It is left while an enrollment, which is serialized by email, is owed. */
async function followEmail(tx: Db, id: number, email: string): Promise<void> {
  await tx.intakeAttempt.updateMany({
    where: { id, email: { not: email }, tasks: { none: { kind: 'enroll' } } },
    data: { email },
  });
}

async function handOver(
  tx: Db,
  saved: Attempt,
  id: number,
  submission: Submission,
  isRepeat: boolean,
): Promise<void> {
  // An older bridge's row can name a Mindbody client but no ABC member.
  const isPlaceholder = !saved.abcMemberId && !saved.mindbodyClientId;
  if (isRepeat) await countSubmission(tx, id, submission, isPlaceholder ? saved.attemptsCount : 1);
  if (!isPlaceholder) {
    await tx.intakeAttempt.updateMany({
      where: { id: saved.id, attemptsCount: { gt: 1 } },
      data: { attemptsCount: { decrement: 1 } },
    });
    return;
  }
  const moved = { where: { attemptId: saved.id }, data: { attemptId: id } };
  await tx.vendorCall.updateMany(moved);
  await tx.runItem.updateMany(moved);
  await tx.event.updateMany({ ...moved, where: { attemptId: saved.id, kind: 'note' } });
  await tx.formerStatusLink.create({ data: { token: saved.statusToken, attemptId: id } });
  await tx.intakeAttempt.delete({ where: { id: saved.id } });
}
