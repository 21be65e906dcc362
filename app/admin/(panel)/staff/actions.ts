'use server';

import { z } from 'zod';
import { changeRole, removeStaff } from '@/lib/platform/auth/accounts';
import { inviteStaff, resendInvitation } from '@/lib/platform/auth/invite';
import { ROLE_NAMES, staffRole } from '@/lib/platform/auth/staff';
import { requireTwoStep, resetTwoStep } from '@/lib/platform/auth/two-step-admin';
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

export const resetTwoStepAction = staffAction('admin', async (admin, formData) => {
  const { name } = await resetTwoStep(admin, String(formData.get('id')));
  return `${name} can now sign in with their password, and set up a new phone.`;
});

export const requireTwoStepAction = staffAction('admin', async (admin, formData) => {
  const required = z.stringbool().parse(formData.get('required'));
  await requireTwoStep(admin, required);
  return `Two-step sign-in is now ${required ? 'required' : 'optional'}.`;
});
