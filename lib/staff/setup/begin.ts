import { config } from '@/lib/platform/config';
import { missingCredentials } from '@/lib/platform/config/credentials';
import { type Db, db } from '@/lib/platform/db';
import { SETUP, type SetupState } from '@/lib/platform/settings/setup-state';

/** For a bridge that was told to stay live. One that has an admin, or all that it needs in variables, skips the wizard. */
export async function beginSetupIfNeeded(): Promise<void> {
  const { raw, ADMIN_EMAIL, ADMIN_PASSWORD } = config();
  const isConfigured = missingCredentials(raw).length === 0 && ADMIN_EMAIL && ADMIN_PASSWORD;
  const value: SetupState = isConfigured || (await hasAdmin()) ? 'done' : 'begun';
  await db().setting.createMany({ data: { key: SETUP, value }, skipDuplicates: true });
}

export async function hasAdmin(client: Db = db()): Promise<boolean> {
  return (await client.user.count({ where: { role: 'admin' } })) > 0;
}
