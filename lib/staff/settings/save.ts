import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { lockedText, settings } from '@/lib/platform/settings';
import { definitionOf, type SettingKey, settingKeys } from '@/lib/platform/settings/definitions';
import { storeSetting } from '@/lib/platform/settings/store';
import { UserError } from '@/lib/values/errors';

export type SettingFaults = Partial<Record<SettingKey, string>>;

export class InvalidSettings extends UserError {
  constructor(readonly faults: SettingFaults) {
    super(Object.values(faults).join(' '));
  }
}

/** Saves all the typed values or none. A blank one returns to its default; a locked one is left alone. */
export async function saveSettings(staff: Staff, texts: Partial<Record<SettingKey, string>>): Promise<void> {
  assertAdmin(staff);
  const faults: SettingFaults = {};
  const valid = new Map<SettingKey, string>();
  for (const key of settingKeys) {
    const text = texts[key]?.trim();
    if (text === undefined || lockedText(key) !== undefined) continue;
    const { label, fallback, schema, format } = definitionOf(key);
    const parsed = schema.safeParse(text || fallback);
    if (parsed.success) valid.set(key, format(parsed.data));
    else faults[key] = `${label} ${parsed.error.issues[0]?.message}.`;
  }
  if (Object.keys(faults).length > 0) throw new InvalidSettings(faults);

  await transaction(async (tx) => {
    const before = await settings(tx);
    for (const [key, text] of valid) {
      const { label, format } = definitionOf(key);
      const previous = format(before[key]);
      if (text === previous) continue;
      await storeSetting(tx, key, text);
      await audit(tx, staff.email, `Changed “${label}” from “${previous}” to “${text}”.`);
    }
  });
}
