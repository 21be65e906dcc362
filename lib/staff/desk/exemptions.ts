import type { Attempt } from '@/lib/members/attempts/attempt';
import { move } from '@/lib/members/attempts/change';
import { queueTask } from '@/lib/members/attempts/tasks';
import { changePerson, findPerson } from '@/lib/members/people/person';
import { setExemption } from '@/lib/members/people/rulings';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { UserError } from '@/lib/values/errors';
import { actOn, actOnPerson, requiredText, type Who } from './act-on';
import { canApprove, isEnrolled } from './allowed';

/** Someone who clearly does not qualify is also exempted, or the next sweep would undo the approval. */
export function approvalExempts({ status, responsePayload }: Attempt): boolean {
  return status === 'terminated' || responsePayload.eligibility?.verdict !== 'unsure';
}

/** Enrolls someone whom the rules turned down. */
export async function approveMember(staff: Staff, id: number, why: string): Promise<void> {
  const reason = requiredText(why, 'a reason');
  await actOn(staff, id, async (tx, attempt, audited) => {
    const person = await findPerson(attempt.personId, tx);
    if (person?.block) throw new UserError('An admin blocked their enrollment. Have the block lifted first.');
    if (!person || !canApprove(attempt)) {
      throw new UserError('Only a member whom ABC has found, and who is not enrolled, can be approved.');
    }
    const needsExemption = approvalExempts(attempt);
    await audited(`Approved${needsExemption ? ' and exempted them' : ' them'}: ${reason}`, {
      qualified: true,
    });
    if (needsExemption) await setExemption(tx, person.id, { by: staff.email, reason });
    await changePerson(tx, person.id, { approved: true, askedAt: new Date() });
    await move(tx, id, [{ to: 'enqueued' }], { actor: staff.email });
    await queueTask(tx, id, 'enroll');
  });
}

/** Sweeps leave an exempted member's contract alone. */
export async function exemptMember(staff: Staff, id: number, why: string): Promise<void> {
  const reason = requiredText(why, 'a reason');
  await actOn(staff, id, async (tx, attempt, audited) => {
    if (!isEnrolled(attempt) || !attempt.personId)
      throw new UserError('Only an enrolled member can be exempted.');
    await audited(`Exempted them from sweeps: ${reason}`);
    await setExemption(tx, attempt.personId, { by: staff.email, reason });
  });
}

/** For admins, since it can end the membership at the next sweep. */
export async function removeExemption(staff: Staff, who: Who): Promise<void> {
  assertAdmin(staff);
  await actOnPerson(staff, who, async (tx, person, audited) => {
    if (!person.exemption) throw new UserError('This member is not exempted.');
    await audited('Removed the exemption.');
    await setExemption(tx, person.id, null);
  });
}

/** Lets someone whom an admin blocked ask again. */
export async function liftBlock(staff: Staff, who: Who): Promise<void> {
  assertAdmin(staff);
  await actOnPerson(staff, who, async (tx, person, audited) => {
    if (!person.block) throw new UserError('This member is not blocked.');
    await audited('Lifted the block on enrolling.');
    await changePerson(tx, person.id, { block: null });
  });
}
