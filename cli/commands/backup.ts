import { readFileSync } from 'node:fs';
import { type Inspected, inspectBackup } from '@/lib/platform/backups/inspect';
import { stampOf } from '@/lib/platform/backups/names';
import { unreadable } from '@/lib/platform/backups/read';
import { restoreIntoEmpty } from '@/lib/platform/backups/restore';
import { migrationsFolder } from '@/lib/platform/backups/schema';
import { withClient } from '@/lib/platform/backups/session';
import { writeBackup } from '@/lib/platform/backups/write';
import { config, provided } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';
import { provideDatabase } from '../database';
import { markDatabaseUsed, provideExistingDatabase } from '../missing-database';
import { stayLive } from '../mode';
import { migrationsDirectory, userPath } from '../paths';
import { runToEnd } from '../with-bridge';

const OTHER_SECRET =
  'It was made under another APP_SECRET. To read its credentials and unsent email, set APP_SECRET to its recovery key.';

export async function backup(typed?: string): Promise<void> {
  const file = userPath(typed ?? `gym-bridge-${stampOf(new Date())}.backup.gz`);
  await runToEnd(provideExistingDatabase, () =>
    withClient(provided('DATABASE_URL'), (client) => writeBackup(client, file)),
  );
  console.log(file);
}

export async function restore(typed: string, { keyFile }: { keyFile?: string }): Promise<void> {
  migrationsFolder.set(migrationsDirectory);
  let found: Inspected;
  async function open(cleanup: AsyncDisposableStack): Promise<void> {
    found = cleanup.use(
      await inspectBackup({ file: userPath(typed) }, keyFile && readKey(userPath(keyFile))),
    );
    matchMode(found);
    await provideDatabase(cleanup);
  }
  await runToEnd(open, async () => {
    await restoreIntoEmpty(provided('DATABASE_URL'), found);
    markDatabaseUsed();
    console.log(
      `Restored the backup made at ${found.header.createdAt}. Start the bridge to carry on from there.`,
    );
    if (!found.opens) console.log(OTHER_SECRET);
  });
}

function matchMode({ header: { mode }, holdsCredentials }: Inspected): void {
  if (mode === 'live' && holdsCredentials) stayLive();
  if (!mode || mode === config().mode) return;
  throw new UserError(
    mode === 'live'
      ? 'This backup holds live data: set the vendor credentials to restore it.'
      : 'This backup holds demo data: remove the vendor credentials, and use a DATA_DIR that has not gone live, to restore it.',
  );
}

function readKey(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw unreadable({ file }, error);
  }
}
