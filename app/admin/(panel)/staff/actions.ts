'use server';

import { changeRole, removeStaff } from '@/lib/platform/auth/accounts';
import { inviteStaff, resendInvitation } from '@/lib/platform/auth/invite';
import { ROLE_NAMES, staffRole } from '@/lib/platform/auth/staff';
import { staffAction } from '../../guards';

export const inviteAction = staffAction('admin', async (admin, formData) => {
  const { email } = await inviteStaff(admin, Object.fromEntries(formData));
  return `An invitation is on its way to ${email}.`;
});

export const resendInvitationAction = staffAction('admin', async (admin, formData) => {
  const { email } = await resendInvitation(admin, String(formData.get('id')));
  return `A new invitation is on its way to ${email}.`;
});

export const changeRoleAction = staffAction('admin', async (admin, formData) => {
  const { name, role } = await changeRole(
    admin,
    String(formData.get('id')),
    staffRole.parse(formData.get('role')),
  );
  return `${name} is now ${ROLE_NAMES[role]}.`;
});

export const removeStaffAction = staffAction('admin', async (admin, formData) => {
  const { name } = await removeStaff(admin, String(formData.get('id')));
  return `${name} has been removed and signed out.`;
});
