'use server';

import { Problem } from '@/lib/members/problems';
import { findFreeContract } from '@/lib/members/reconcile/find-contract';
import type { Staff } from '@/lib/platform/auth/staff';
import { sendTestMail } from '@/lib/platform/mail/send-test';
import { settings } from '@/lib/platform/settings';
import { type SettingKey, settingKeys } from '@/lib/platform/settings/definitions';
import { InvalidSettings, saveSettings } from '@/lib/staff/settings/save';
import { fieldFaults } from '@/lib/values/field-faults';
import { staffAction } from '../../guards';
import { askMindbody } from './_parts/ask-mindbody';

const SAVED = 'Settings saved.';

export const saveSettingsAction = staffAction('admin', async (admin, formData) => {
  const sent = settingKeys.filter((key) => formData.has(key));
  const texts = Object.fromEntries(sent.map((key) => [key, String(formData.getAll(key).at(-1))]));
  if (texts.contractName !== undefined) await refuseUnusableContract(texts.contractName);
  await save(admin, texts);
  return SAVED;
});

export const saveFieldDefaultsAction = staffAction('admin', async (admin, formData) => {
  const filled = [...formData].filter(([, value]) => String(value).trim());
  const split = filled.find(([, value]) => /[;\n]/.test(String(value)));
  if (split) throw fieldFaults({ [split[0]]: 'A default cannot contain a semicolon.' });
  await saveSettings(admin, { fieldDefaults: filled.map(([name, value]) => `${name}=${value}`).join('\n') });
  return SAVED;
});

export const sendTestEmailAction = staffAction('admin', async () => {
  const to = await sendTestMail();
  return `A test email is on its way to ${to.join(', ')}.`;
});

/** While Mindbody cannot be asked any name is taken: enrollment checks the price again before it buys. */
async function refuseUnusableContract(contractName: string): Promise<void> {
  const { locationId } = await settings();
  const outcome = await askMindbody(
    findFreeContract({}, { contractName, locationId }).catch((error: unknown) => {
      if (error instanceof Problem) return error;
      throw error;
    }),
  );
  if (outcome instanceof Problem) throw fieldFaults({ contractName: outcome.message });
}

async function save(admin: Staff, texts: Partial<Record<SettingKey, string>>): Promise<void> {
  try {
    await saveSettings(admin, texts);
  } catch (error) {
    throw error instanceof InvalidSettings ? fieldFaults(error.faults) : error;
  }
}
