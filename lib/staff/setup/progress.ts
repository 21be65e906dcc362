import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { onTrial } from '@/lib/platform/config';
import { db, transaction } from '@/lib/platform/db';
import { isSettingUp, SETUP } from '@/lib/platform/settings/setup-state';
import { storeSetting } from '@/lib/platform/settings/store';
import { refuseFailures } from '@/lib/staff/connections/save';
import { runChecks } from '@/lib/staff/doctor';
import { UserError } from '@/lib/values/errors';
import { isOpen, STEPS, type Step } from './steps';

const keyOf = (step: Step): string => `setupPassed:${step}`;

export async function passedSteps(): Promise<Step[]> {
  const rows = await db().setting.findMany({ where: { key: { in: STEPS.map(keyOf) } } });
  return STEPS.filter((step) => rows.some(({ key, value }) => key === keyOf(step) && value === true));
}

/** A step counts as passed only while its latest `saveAndTest` has ended well. */
export async function takeStep(admin: Staff, step: Step, saveAndTest: () => Promise<void>): Promise<void> {
  await assertOpen(admin, step);
  await storeSetting(db(), keyOf(step), false);
  await saveAndTest();
  await storeSetting(db(), keyOf(step), true);
}

/** Tests everything once more, since steps can be changed and days can pass. Then the form opens and the worker starts. */
export async function finishSetup(admin: Staff): Promise<void> {
  await assertOpen(admin, 'finish');
  refuseFailures(await onTrial({}, runChecks));
  await transaction(async (tx) => {
    const { count } = await tx.setting.updateMany({
      where: { key: SETUP, value: { equals: 'begun' } },
      data: { value: 'done' },
    });
    if (count > 0) await audit(tx, admin.email, 'Finished set-up, and opened the form.');
    await tx.setting.deleteMany({ where: { key: { in: STEPS.map(keyOf) } } });
  });
}

async function assertOpen(admin: Staff, step: Step): Promise<void> {
  assertAdmin(admin);
  if (!(await isSettingUp())) throw new UserError('Set-up is already finished. Make changes in Settings.');
  if (!isOpen(step, await passedSteps())) throw new UserError('Finish the earlier steps first.');
}
