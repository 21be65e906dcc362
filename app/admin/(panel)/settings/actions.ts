'use server';

import type { Staff } from '@/lib/platform/auth/staff';
import { sendTestMail } from '@/lib/platform/mail/send-test';
import { type SettingKey, settingKeys } from '@/lib/platform/settings/definitions';
import { PLAN_KEYS } from '@/lib/staff/settings/plans/fields';
import { InvalidSettings, saveSettings } from '@/lib/staff/settings/save';
import { fieldFaults } from '@/lib/values/field-faults';
import { staffAction } from '../../guards';

const SAVED = 'Settings saved.';

export const saveSettingsAction = staffAction('admin', async (admin, formData) => {
  // Plans are saved only after a preview.
  const sent = settingKeys.filter((key) => formData.has(key) && !PLAN_KEYS.includes(key));
  const texts = Object.fromEntries(sent.map((key) => [key, String(formData.getAll(key).at(-1))]));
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

async function save(admin: Staff, texts: Partial<Record<SettingKey, string>>): Promise<void> {
  try {
    await saveSettings(admin, texts);
  } catch (error) {
    throw error instanceof InvalidSettings ? fieldFaults(error.faults) : error;
  }
}
