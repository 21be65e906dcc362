import { db } from '@/lib/platform/db';

/** The setting that says how far set-up in the browser is. A bridge that variables configured has none. */
export const SETUP = 'setup';

export type SetupState = 'begun' | 'done';

export async function isSettingUp(): Promise<boolean> {
  return (await db().setting.findUnique({ where: { key: SETUP } }))?.value === 'begun';
}
