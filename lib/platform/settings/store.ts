import { type Db, db } from '@/lib/platform/db';
import { definitionOf, type EditableSettings, settingKeys } from './definitions';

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
