import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';
import { lockedText, type Settings, settings } from '@/lib/platform/settings';
import { definitionOf, type SettingKey, settingKeys } from '@/lib/platform/settings/definitions';
import { storeSetting } from '@/lib/platform/settings/store';
import { UserError } from '@/lib/values/errors';
import { describePlanChanges } from './plans/describe';

export type SettingTexts = Partial<Record<SettingKey, string>>;
export type SettingFaults = Partial<Record<SettingKey, string>>;

export class InvalidSettings extends UserError {
  constructor(readonly faults: SettingFaults) {
    super(Object.values(faults).join(' '));
  }
}

/** Saves all the typed values or none. A blank one returns to its default; a locked one is left alone. */
export function saveSettings(staff: Staff, texts: SettingTexts): Promise<void> {
  return changeSettings(staff, () => texts);
}

/** The same, for values that depend on the present ones. Changes take turns, so none undoes another. */
export async function changeSettings(
  staff: Staff,
  change: (before: Settings) => SettingTexts,
): Promise<void> {
  assertAdmin(staff);
  await transaction(async (tx) => {
    await lockKey(tx, 'settings');
    const before = await settings(tx);
    const texts = change(before);
    for (const [key, text] of tidied(texts)) {
      const { label, format } = definitionOf(key);
      const previous = format(before[key]);
      if (text === previous) continue;
      await storeSetting(tx, key, text);
      const sentences =
        key === 'plans'
          ? describePlanChanges(before, withTexts(before, texts))
          : [`Changed “${label}” from “${previous}” to “${text}”.`];
      for (const sentence of sentences) await audit(tx, staff.email, sentence);
    }
  });
}

/** The settings as they would be with these values saved. */
export function withTexts(before: Settings, texts: SettingTexts): Settings {
  const values = [...tidied(texts)].map(([key, text]) => [key, definitionOf(key).schema.parse(text)]);
  return { ...before, ...Object.fromEntries(values) };
}

function tidied(texts: SettingTexts): Map<SettingKey, string> {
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
  return valid;
}
