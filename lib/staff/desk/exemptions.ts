import type { Attempt } from '@/lib/members/attempts/attempt';
import { move } from '@/lib/members/attempts/change';
import { queueTask } from '@/lib/members/attempts/tasks';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { UserError } from '@/lib/values/errors';
import { actOn, requiredText } from './act-on';
import { canApprove, isEnrolled } from './allowed';

/** Someone who clearly does not qualify is also exempted, or the next sweep would undo the approval. */
export function approvalExempts({ status, responsePayload }: Attempt): boolean {
  return status === 'terminated' || responsePayload.eligibility?.verdict !== 'unsure';
}

/** Enrolls someone whom the rules turned down. */
export async function approveMember(staff: Staff, id: number, why: string): Promise<void> {
  const reason = requiredText(why, 'a reason');
  await actOn(staff, id, async (tx, attempt, audited) => {
    if (!canApprove(attempt)) {
      throw new UserError('Only a member whom ABC has found, and who is not enrolled, can be approved.');
    }
    const needsExemption = approvalExempts(attempt);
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
  await actOn(staff, id, async (_tx, attempt, audited) => {
    if (!isEnrolled(attempt)) throw new UserError('Only an enrolled member can be exempted.');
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
