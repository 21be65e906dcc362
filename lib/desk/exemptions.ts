import { move } from '@/lib/attempts/change';
import { queueTask } from '@/lib/attempts/tasks';
import { assertAdmin, type Staff } from '@/lib/auth/staff';
import { UserError } from '@/lib/errors';
import { actOn, requiredText } from './act-on';

/** Enrolls someone whom the rules turned down. One who clearly does not qualify is also exempted, or the next sweep would undo it. */
export async function approveMember(staff: Staff, id: number, why: string): Promise<void> {
  const reason = requiredText(why, 'a reason');
  await actOn(staff, id, async (tx, { status, responsePayload }, audited) => {
    if ((status !== 'ineligible' && status !== 'terminated') || !responsePayload.abc_member) {
      throw new UserError('Only a member whom ABC has found, and who is not enrolled, can be approved.');
    }
    const needsExemption = status === 'terminated' || responsePayload.eligibility?.verdict !== 'unsure';
    await audited(`Approved${needsExemption ? ' and exempted them' : ' them'}: ${reason}`, {
      payload: needsExemption ? { exemption: { by: staff.email, reason } } : {},
      qualified: true,
    });
    await move(tx, id, [{ to: 'enqueued' }], { actor: staff.email });
    await queueTask(tx, id, 'enroll');
  });
}

/** Sweeps leave an exempted member's contract alone. */
export async function exemptMember(staff: Staff, id: number, why: string): Promise<void> {
  const reason = requiredText(why, 'a reason');
  await actOn(staff, id, async (_tx, { status }, audited) => {
    if (status !== 'mb_success') throw new UserError('Only an enrolled member can be exempted.');
    await audited(`Exempted them from sweeps: ${reason}`, {
      payload: { exemption: { by: staff.email, reason } },
    });
  });
}

/** For admins, since it can end the membership at the next sweep. */
export async function removeExemption(staff: Staff, id: number): Promise<void> {
  assertAdmin(staff);
  await actOn(staff, id, async (_tx, { responsePayload }, audited) => {
    if (!responsePayload.exemption) throw new UserError('This member is not exempted.');
    await audited('Removed the exemption.', { payload: { exemption: null } });
  });
}
