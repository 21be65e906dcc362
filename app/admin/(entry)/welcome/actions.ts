'use server';

import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { signIn } from '@/lib/platform/auth/session';
import { createFirstAdmin } from '@/lib/staff/setup/first-admin';
import { SETUP_PATH } from '@/lib/staff/setup/steps';
import { setCookies } from '../../cookies';
import { formAction } from '../../form-action';

export const createFirstAdminAction = formAction(async (formData) => {
  const typed = Object.fromEntries(formData);
  await createFirstAdmin(typed);
  await setCookies(await signIn(await headers(), typed));
  redirect(SETUP_PATH);
});
