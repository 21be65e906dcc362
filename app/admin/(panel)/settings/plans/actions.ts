'use server';

import { staffAction } from '@/app/admin/guards';
import { Problem } from '@/lib/members/problems';
import { findFreeContract } from '@/lib/members/reconcile/find-contract';
import { Deferred } from '@/lib/platform/queue/deferred';
import { settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { readDrafts } from '@/lib/staff/settings/plans/draft';
import { moveHolders } from '@/lib/staff/settings/plans/old-contracts';
import { savePlans } from '@/lib/staff/settings/plans/save-plans';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { askMindbody } from '../_parts/ask-mindbody';

export const savePlansAction = staffAction('admin', async (admin, formData) => {
  const json = String(formData.get('plans'));
  await refuseUnusableContracts(readDrafts(json).map(({ contract }) => contract));
  await savePlans(admin, json, String(formData.get('receipt')));
  return 'Plans saved.';
});

export const moveHoldersAction = staffAction('admin', async (admin, formData) => {
  const asked = {
    plan: String(formData.get('plan')),
    contractId: Number(formData.get('contractId')),
    to: String(formData.get('to')),
  };
  try {
    return `Moving ${plural(await moveHolders(admin, asked), 'member')}.`;
  } catch (error) {
    if (error instanceof VendorError || error instanceof Deferred)
      throw new UserError('Mindbody is not answering, so nobody was moved. Try again in a few minutes.');
    throw error instanceof Problem ? new UserError(error.message) : error;
  }
});

/** Checks the new names. While Mindbody cannot be asked any is taken: enrollment checks the price again before it buys. */
async function refuseUnusableContracts(names: string[]): Promise<void> {
  const current = await settings();
  const checks = names
    .filter((name) => !plansOf(current).some(({ contract }) => contract === name))
    .map((contractName) =>
      findFreeContract({}, { contractName, locationId: current.locationId }).catch((error: unknown) => {
        if (error instanceof Problem) return error;
        throw error;
      }),
    );
  const problem = (await askMindbody(Promise.all(checks)))?.find((outcome) => outcome instanceof Problem);
  if (problem) throw new UserError(problem.message);
}
