'use server';

import { staffAction } from '@/app/admin/guards';
import { removeLogo, saveLogo } from '@/lib/staff/settings/logo';

export const saveLogoAction = staffAction('admin', async (admin, formData) => {
  const file = formData.get('logo');
  await saveLogo(admin, file instanceof Blob ? file : new Blob());
  return 'Logo saved.';
});

export const removeLogoAction = staffAction('admin', async (admin) => {
  await removeLogo(admin);
  return 'Logo removed.';
});
