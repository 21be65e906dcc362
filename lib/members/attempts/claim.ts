import type { Db } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { type Attempt, asAttempt } from './attempt';
import { countSubmission, createAttempt, type Submission } from './save';

/**
 * Finds the one attempt that stands for this person in this club, and returns it locked and linked to them.
 * `saved` is where the submission was counted before ABC answered. Call under `lockEmail`.
 */
export async function claimAttempt(
  tx: Db,
  submission: Submission,
  saved: Attempt | null,
  { member, personId }: { member: Member; personId: number },
): Promise<Attempt> {
  const theirs = await tx.intakeAttempt.findMany({
    where: { club: submission.club, OR: [{ abcMemberId: member.id }, { personId }] },
    select: { id: true, abcMemberId: true },
    orderBy: { id: 'asc' },
  });
  // Someone who rejoins has a new record, which their attempt follows.
  const owner =
    theirs.find(({ abcMemberId }) => abcMemberId === member.id) ??
    theirs.find(({ id }) => id === saved?.id) ??
    theirs[0];
  const blank = saved && saved.personId === null && !saved.abcMemberId ? saved : null;
  const id = (owner ?? blank)?.id ?? (await createAttempt(tx, submission));

  // A member can change their email in ABC.
  const claimed = await tx.intakeAttempt.update({
    where: { id },
    data: { personId, email: submission.email },
  });
  if (saved && saved.id !== id) await handOver(tx, saved, id, submission, owner !== undefined);
  return asAttempt(claimed);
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
