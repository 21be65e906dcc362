'use server';

import { refresh } from 'next/cache';
import { formAction } from '@/app/admin/form-action';
import { config } from '@/lib/platform/config';
import { syncNow } from '@/lib/staff/sync/status';
import { UserError } from '@/lib/values/errors';
import { changeInSandbox } from './sandbox-state';

/** Needs no sign-in: it reaches only the stand-in for ABC, which a live bridge does not have. */
export const changeInAbcAction = formAction(async (formData) => {
  const { SANDBOX_URL } = config();
  if (!SANDBOX_URL) throw new UserError('Only the demo can do that.');
  await changeInSandbox(SANDBOX_URL, { change: formData.get('change'), id: formData.get('id') ?? undefined });
  await syncNow();
  refresh();
  return 'Changed in ABC. A sync is on its way.';
});
