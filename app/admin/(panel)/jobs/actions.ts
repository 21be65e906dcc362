'use server';

import { retryNow } from '@/lib/staff/desk/retry';
import { discardMail, resendMail } from '@/lib/staff/desk/unsent-mail';
import { plural } from '@/lib/values/text';
import { staffAction } from '../../guards';
import { idFrom, optionalIdFrom } from '../_shell/parameters';

export const retryWorkAction = staffAction('staff', async (staff, formData) => {
  await retryNow(staff, idFrom(formData, 'attempt'));
  return 'Trying again now.';
});

export const resendMailAction = staffAction('staff', async (staff, formData) => {
  const count = await resendMail(staff, optionalIdFrom(formData, 'mail'));
  return `Sending ${plural(count, 'email')} again.`;
});

export const discardMailAction = staffAction('staff', async (staff, formData) => {
  await discardMail(staff, idFrom(formData, 'mail'));
  return 'Discarded.';
});
