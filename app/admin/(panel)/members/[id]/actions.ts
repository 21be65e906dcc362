'use server';

import type { Action } from '@/app/_components/action-result';
import type { Role, Staff } from '@/lib/platform/auth/staff';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { eraseMember } from '@/lib/staff/desk/erase';
import { approveMember, exemptMember, removeExemption } from '@/lib/staff/desk/exemptions';
import { addNote, dismissProblem, resendPasswordReset } from '@/lib/staff/desk/follow-up';
import { retryNow } from '@/lib/staff/desk/retry';
import { chooseCandidate, chooseNewClient, chooseTypedClient, supplyFields } from '@/lib/staff/desk/review';
import { parseAttemptId } from '@/lib/staff/search/params';
import { UserError } from '@/lib/values/errors';
import { staffAction } from '../../../guards';

type Fields = Record<string, string>;

/** An action on the member whose id the form holds. `done` is what staff are then told. */
function onMember(
  role: Role,
  done: string,
  act: (staff: Staff, id: number, fields: Fields) => Promise<unknown>,
): Action {
  return staffAction(role, async (staff, formData) => {
    const id = parseAttemptId(formData.get('id'));
    if (!id) throw new UserError('There is no such member.');
    const fields = [...formData].flatMap(([name, value]) =>
      typeof value === 'string' ? [[name, value]] : [],
    );
    await act(staff, id, Object.fromEntries(fields));
    return done;
  });
}

const GOING_ON = 'Saved. Their enrollment goes on now.';

export const retryAction = onMember('staff', 'Trying again now.', retryNow);
export const dismissAction = onMember('staff', 'Marked as dealt with.', dismissProblem);
export const resendPasswordAction = onMember(
  'staff',
  'Mindbody is being asked to send the password email.',
  resendPasswordReset,
);
export const noteAction = onMember('staff', 'Note added.', (staff, id, { note = '' }) =>
  addNote(staff, id, note),
);

export const chooseCandidateAction = onMember('staff', GOING_ON, (staff, id, { candidate = '' }) =>
  chooseCandidate(staff, id, candidate),
);
export const typedClientAction = onMember('staff', GOING_ON, (staff, id, { clientId = '' }) =>
  chooseTypedClient(staff, id, clientId),
);
export const newClientAction = onMember('staff', GOING_ON, chooseNewClient);
export const supplyFieldsAction = onMember('staff', GOING_ON, supplyFields);

export const approveAction = onMember(
  'staff',
  'Approved. They are being enrolled.',
  (staff, id, { reason = '' }) => approveMember(staff, id, reason),
);
export const exemptAction = onMember(
  'staff',
  'Exempted. Sweeps will leave their membership alone.',
  (staff, id, { reason = '' }) => exemptMember(staff, id, reason),
);
export const removeExemptionAction = onMember('admin', 'The exemption is removed.', removeExemption);
export const endAction = onMember('admin', 'The membership is being ended.', endMembership);
export const eraseAction = onMember('admin', 'Their personal data is erased.', eraseMember);
