'use server';

import { staffAction } from '@/app/admin/guards';
import { exportNewEntries } from '@/lib/members/ledger/exports';
import { parseLedgerQuery } from '@/lib/members/ledger/query';
import { ledgerTimeZone } from '@/lib/members/ledger/time-zone';

export const exportNewEntriesAction = staffAction('staff', async (staff) => {
  return `Export ${await exportNewEntries(staff.email)} is ready to download, under Past exports.`;
});

/** Finds what would stop a download while the form can still show it. */
export const checkDownloadAction = staffAction('staff', async (_staff, formData) => {
  parseLedgerQuery(Object.fromEntries(formData));
  await ledgerTimeZone();
  return undefined;
});
