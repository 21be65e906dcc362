import { type Attempt, lockAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { erasePersonalData } from '@/lib/members/attempts/erase';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import type { Db } from '@/lib/platform/db';
import { clubName, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { fold } from '@/lib/values/text';
import { actOn } from './act-on';
import { isUnderWay } from './allowed';
import { eraseMentions } from './erase-mentions';
import { findRelatedAttempts } from './related';

/** Erases the person, not just this record: their others, such as at a second club, go too. */
export async function eraseMember(staff: Staff, id: number): Promise<void> {
  assertAdmin(staff);
  await actOn(staff, id, async (tx, attempt) => {
    const theirs = [attempt];
    for (const other of await findRelatedAttempts(attempt, tx)) {
      const locked = isSamePerson(attempt, other) && (await lockAttempt(tx, other.id));
      if (locked) theirs.push(locked);
    }
    for (const each of theirs) await assertErasable(tx, each, each !== attempt);
    for (const each of theirs) {
      await eraseMentions(tx, each);
      await erasePersonalData(tx, each);
      await record(tx, each.id, {
        actor: staff.email,
        event: { kind: 'action', message: 'Erased their personal data.' },
      });
    }
  });
}

/** Relatives share emails, so an email alone settles it only for a record that names nobody. */
function isSamePerson(person: Attempt, other: Attempt): boolean {
  if (person.mindbodyClientId && person.mindbodyClientId === other.mindbodyClientId) return true;
  if (person.memberName && other.memberName) return fold(person.memberName) === fold(other.memberName);
  const [name, otherName] = [person, other].map(({ requestPayload, responsePayload }) =>
    fold(responsePayload.abc_member?.firstName ?? requestPayload.first_name ?? ''),
  );
  return otherName ? otherName === name : !other.abcMemberId && !other.mindbodyClientId;
}

async function assertErasable(tx: Db, attempt: Attempt, isElsewhere: boolean): Promise<void> {
  const where = isElsewhere ? ` at ${clubName(await settings(tx), attempt.club)}` : '';
  if (mayHoldContract(attempt))
    throw new UserError(`End their membership${where} first, or nobody could end it later.`);
  // A job that has already asked ABC would write the answer back.
  if (
    isUnderWay(attempt) ||
    (await tx.attemptTask.count({ where: { attemptId: attempt.id, kind: 'check' } })) > 0
  )
    throw new UserError(`Their request${where} is still being worked on. Wait for that to finish.`);
}
