'use server';

import { staffAction } from '@/app/admin/guards';
import { removeDestination, saveDestination } from '@/lib/staff/backups/destination';
import { backUpNow } from '@/lib/staff/backups/take';

export const backUpNowAction = staffAction('admin', async (staff) => {
  await backUpNow(staff);
  return 'Backing up. It appears in the list when it is done.';
});

export const saveDestinationAction = staffAction('admin', async (staff, formData) => {
  await saveDestination(staff, Object.fromEntries(formData));
  return 'The storage works. Backups are being copied to it.';
});

export const removeDestinationAction = staffAction('admin', async (staff) => {
  await removeDestination(staff);
  return 'Backups are no longer copied.';
});
