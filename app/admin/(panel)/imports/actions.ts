'use server';

import { redirect } from 'next/navigation';
import { runPath } from '@/lib/platform/links';
import {
  cancelImport,
  correctColumns,
  discardPreview,
  pauseImport,
  resumeImport,
  startImport,
} from '@/lib/runs/roster/controls';
import { retryFailedItems, skipFailedItems } from '@/lib/runs/roster/failed-items';
import { FIELDS } from '@/lib/runs/roster/file/columns/headings';
import { createPreview } from '@/lib/runs/roster/preview/create';
import { staffAction } from '../../guards';
import { idFrom, optionalIdFrom } from '../_shell/parameters';

const club = (form: FormData): string => String(form.get('club') ?? '');

export const previewClubAction = staffAction('staff', async (staff, form) => {
  const id = await createPreview({ actor: staff.email, club: club(form) });
  redirect(runPath({ id, kind: 'roster' }));
});

export const correctColumnsAction = staffAction('staff', async (staff, form) => {
  const chosen = FIELDS.filter((field) => form.get(`${field}Column`));
  const columns = Object.fromEntries(chosen.map((field) => [field, Number(form.get(`${field}Column`))]));
  const id = await correctColumns(staff.email, idFrom(form, 'id'), columns, club(form));
  redirect(runPath({ id, kind: 'roster' }), 'replace');
});

export const discardAction = staffAction('staff', async (_staff, form) => {
  await discardPreview(idFrom(form, 'id'));
  redirect('/admin/imports', 'replace');
});

export const startAction = staffAction('staff', async (staff, form) => {
  await startImport(staff.email, idFrom(form, 'id'), { notify: form.has('notify') });
  return 'The import has started. You can leave this page.';
});

export const pauseAction = staffAction('staff', async (staff, form) => {
  await pauseImport(staff.email, idFrom(form, 'id'));
  return 'The import is paused.';
});

export const resumeAction = staffAction('staff', async (staff, form) => {
  await resumeImport(staff.email, idFrom(form, 'id'));
  return 'The import is going again.';
});

export const cancelAction = staffAction('staff', async (staff, form) => {
  await cancelImport(staff.email, idFrom(form, 'id'));
  return 'The import is cancelled.';
});

export const retryAction = staffAction('staff', async (staff, form) => {
  await retryFailedItems(staff.email, idFrom(form, 'id'), optionalIdFrom(form, 'item'));
  return 'Trying again.';
});

export const skipAction = staffAction('staff', async (staff, form) => {
  await skipFailedItems(staff.email, idFrom(form, 'id'), optionalIdFrom(form, 'item'));
  return 'Skipped.';
});
