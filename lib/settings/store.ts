import { audit } from '@/lib/audit';
import { assertAdmin, type Staff } from '@/lib/auth/staff';
import { type Db, db, transaction } from '@/lib/db';
import { UserError } from '@/lib/errors';
import { lockedText, settings } from '.';
import { definitionOf, type EditableSettings, type SettingKey, settingKeys } from './definitions';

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

export async function storeSetting(tx: Db, key: string, value: string | boolean): Promise<void> {
  await tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** Stores starting values, and leaves alone any that are already stored. */
export async function seedSettings(values: Partial<EditableSettings>): Promise<void> {
  const data = settingKeys
    .filter((key) => values[key] !== undefined)
    .map((key) => ({ key, value: definitionOf(key).format(values[key]) }));
  await db().setting.createMany({ data, skipDuplicates: true });
}
