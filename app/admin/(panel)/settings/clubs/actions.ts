'use server';

import { staffAction } from '@/app/admin/guards';
import { addClub, removeClub, renameClub } from '@/lib/staff/settings/clubs';

const typedClub = (formData: FormData): { number: string; name: string } => ({
  number: String(formData.get('number') ?? ''),
  name: String(formData.get('name') ?? ''),
});

export const addClubAction = staffAction('admin', async (admin, formData) => {
  const { name } = await addClub(admin, typedClub(formData));
  return `Added ${name}. ABC lets the bridge read its members.`;
});

export const renameClubAction = staffAction('admin', async (admin, formData) => {
  await renameClub(admin, typedClub(formData));
  return 'Club renamed.';
});

export const removeClubAction = staffAction('admin', async (admin, formData) => {
  await removeClub(admin, typedClub(formData).number);
  return 'Club removed.';
});
