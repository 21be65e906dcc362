import { migrateAfterBackup } from '@/lib/platform/backups/before-migrating';
import { config } from '@/lib/platform/config';
import { closeDatabase, db } from '@/lib/platform/db';
import { installQueues } from '@/lib/platform/queue/boss';
import { closeSender } from '@/lib/platform/queue/send';
import { UserError } from '@/lib/values/errors';

export { checkSettings } from '@/lib/platform/settings';

export const INSTALLED_AT = 'installedAt';

export async function prepareDatabase(migrationsDirectory: string): Promise<void> {
  await migrateAfterBackup(migrationsDirectory);
  await claimForMode();
  await installQueues();
}

/** A database belongs to the mode that first used it, so demo members never reach a real vendor, nor the reverse. */
async function claimForMode(): Promise<void> {
  const { mode } = config();
  await db().setting.createMany({
    data: [
      { key: 'mode', value: mode },
      { key: INSTALLED_AT, value: new Date().toISOString() },
    ],
    skipDuplicates: true,
  });
  const owner = await db().setting.findUniqueOrThrow({ where: { key: 'mode' } });
  if (owner.value === mode) return;
  throw new UserError(
    mode === 'live'
      ? 'This database holds demo data: point DATABASE_URL at an empty one to go live.'
      : 'This database holds live data: set the vendor credentials, or unset DATABASE_URL to run the demo.',
  );
}

export async function closeConnections(): Promise<void> {
  await closeSender();
  await closeDatabase();
}
