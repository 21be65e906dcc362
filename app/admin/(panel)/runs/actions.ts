'use server';

import { redirect } from 'next/navigation';
import { runPath } from '@/lib/platform/links';
import {
  approveHold,
  discardHold,
  retryFailedItems,
  skipFailedItems,
  startSweepFor,
} from '@/lib/runs/sweep/staff-actions';
import { storable } from '@/lib/values/text';
import { staffAction } from '../../guards';
import { idFrom, optionalIdFrom } from '../_shell/parameters';

const clubFrom = (formData: FormData): string => storable(String(formData.get('club')));

export const startSweepAction = staffAction('staff', async (staff) =>
  redirect(runPath({ kind: 'sweep', id: await startSweepFor(staff, { dryRun: false }) })),
);

export const previewSweepAction = staffAction('staff', async (staff) =>
  redirect(runPath({ kind: 'sweep', id: await startSweepFor(staff, { dryRun: true }) })),
);

export const approveHoldAction = staffAction('admin', async (admin, formData) => {
  await approveHold(admin, idFrom(formData, 'run'), clubFrom(formData));
  return 'Approved. Each member is checked with ABC again first.';
});

export const discardHoldAction = staffAction('admin', async (admin, formData) => {
  await discardHold(admin, idFrom(formData, 'run'), clubFrom(formData));
  return 'Discarded. They keep the membership.';
});

export const retryItemsAction = staffAction('staff', async (staff, formData) => {
  await retryFailedItems(staff, idFrom(formData, 'run'), optionalIdFrom(formData, 'item'));
  return 'Trying again.';
});

export const skipItemsAction = staffAction('staff', async (staff, formData) => {
  await skipFailedItems(staff, idFrom(formData, 'run'), optionalIdFrom(formData, 'item'));
  return 'Skipped.';
});
