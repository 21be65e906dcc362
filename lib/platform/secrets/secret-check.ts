import { isLocked } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { storeSetting } from '@/lib/platform/settings/store';
import { seal, unseal } from './seal';
import { listStoredVariables } from './stored-variables';

/** The setting that tells which APP_SECRET a database, or a backup of it, was used with. */
export const SECRET_CHECK = 'secretCheck';
const PURPOSE = 'secret-check';

const CHANGED = `APP_SECRET is not the one that this database was used with: the variable has changed, or DATA_DIR/app-secret was lost.
Staff are signed out, confirmation links no longer work, and email that was waiting cannot be sent. Two-step sign-in needs "gym-bridge recover-admin".
To undo this, set APP_SECRET to the old value, which is the recovery key, and start again. Every machine needs the same one.`;
const LOCKED_OUT = `The credentials that were entered in the panel cannot be read, so the work that needs them waits.
If the old value is gone, enter them again under Settings, Connections.`;

/** What a changed APP_SECRET means, or undefined if it has not changed. */
export async function explainChangedSecret(): Promise<string | undefined> {
  if (await hasUnreadableVariables()) return `${CHANGED}\n${LOCKED_OUT}`;
  const check = await db().setting.findUnique({ where: { key: SECRET_CHECK } });
  return check && !fitsSecret(String(check.value)) ? CHANGED : undefined;
}

/** Whether a stored check was made under `secret`, which by default is APP_SECRET. */
export function fitsSecret(check: string, secret?: string): boolean {
  return unseal(PURPOSE, check, secret) !== null;
}

/** Makes this APP_SECRET the database's own, unless credentials still need the old one. */
export async function acceptSecret(): Promise<void> {
  if (!(await hasUnreadableVariables())) await storeSetting(db(), SECRET_CHECK, seal(PURPOSE, true));
}

async function hasUnreadableVariables(): Promise<boolean> {
  return (await listStoredVariables()).some(({ name, value }) => value === null && !isLocked(name));
}
