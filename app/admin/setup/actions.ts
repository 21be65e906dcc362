'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { absoluteUrl } from '@/lib/platform/links';
import { saveContract, testClubs, testStudio } from '@/lib/staff/setup/choices';
import { finishSetup, passedSteps, takeStep } from '@/lib/staff/setup/progress';
import { isStep, nextStep, type Step, stepPath } from '@/lib/staff/setup/steps';
import { UserError } from '@/lib/values/errors';
import { SAVE_CONNECTION, type Save, typedIn } from '../_connections/save';
import { staffAction } from '../guards';

const SAVE_AND_TEST: Record<Exclude<Step, 'finish'>, Save> = {
  ...SAVE_CONNECTION,
  clubs: testClubs,
  contract: saveContract,
  plans: testStudio,
};

export const takeStepAction = staffAction('admin', async (admin, formData) => {
  const step = formData.get('step');
  if (!isStep(step)) throw new UserError('There is no such step.');
  if (step === 'finish') {
    await finishSetup(admin);
    redirect('/admin');
  }
  await takeStep(admin, step, () => SAVE_AND_TEST[step](admin, typedIn(formData))).catch((error: unknown) => {
    // What failed its test is saved all the same, and the page has more to say about it.
    refresh();
    throw error;
  });
  const next = stepPath(nextStep(await passedSteps(), step));
  // Set-up goes on at the new address, which may be the only one that a browser can now sign in at.
  redirect(step === 'address' ? absoluteUrl(next) : next);
});
