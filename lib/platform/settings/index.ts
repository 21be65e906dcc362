import { config } from '@/lib/platform/config';
import { type Db, db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { definitionOf, type EditableSettings, type SettingKey, settingKeys } from './definitions';
import { SETUP } from './setup-state';

export const WRITES_PAUSED = 'writesPaused';
export const LOGO_VERSION = 'logoVersion';

export type Settings = EditableSettings & { writesPaused: boolean; logoVersion: string; settingUp: boolean };

/** Read afresh each time, so a change reaches every process at once. Pass the transaction when inside one. */
export async function settings(client: Db = db()): Promise<Settings> {
  const stored = new Map((await client.setting.findMany()).map((row) => [row.key, row.value]));
  const entries = settingKeys.map((key) => {
    const { fallback, schema } = definitionOf(key);
    return [key, schema.parse(lockedText(key) ?? (stored.get(key) || fallback))];
  });
  return {
    ...(Object.fromEntries(entries) as EditableSettings),
    writesPaused: stored.get(WRITES_PAUSED) === true,
    logoVersion: String(stored.get(LOGO_VERSION) ?? ''),
    settingUp: stored.get(SETUP) === 'begun',
  };
}

/** The variable's text, when the environment sets it and the panel therefore cannot. */
export function lockedText(key: SettingKey): string | undefined {
  return config().raw[definitionOf(key).variable]?.trim();
}

export function checkSettings(): void {
  const faults = settingKeys.flatMap((key) => {
    const { variable, schema } = definitionOf(key);
    const text = lockedText(key);
    const issue = text === undefined ? undefined : schema.safeParse(text).error?.issues[0];
    return issue ? [`${variable} ${issue.message}.`] : [];
  });
  if (faults.length > 0) throw new UserError(faults.join('\n'));
}

export function clubName({ clubs }: Pick<Settings, 'clubs'>, number: string): string {
  return clubs.find((club) => club.number === number)?.name ?? `Club ${number}`;
}
