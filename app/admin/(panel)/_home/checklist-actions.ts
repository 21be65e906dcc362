'use server';

import { hideChecklist, markCheck } from '@/lib/staff/setup/checklist';
import { staffAction } from '../../guards';

export const markCheckAction = staffAction('admin', async (admin, formData) => {
  await markCheck(admin, String(formData.get('check')), formData.get('done') === 'true');
  return undefined;
});

export const hideChecklistAction = staffAction('admin', async (admin) => {
  await hideChecklist(admin);
  return 'The checklist is put away.';
});
