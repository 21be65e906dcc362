import { rmSync } from 'node:fs';
import type pg from 'pg';
import { provided } from '@/lib/platform/config';
import { migrate } from '@/lib/platform/db/migrate';
import { log } from '@/lib/platform/log';
import { messageOf, UserError } from '@/lib/values/errors';
import { recordBackup } from './catalog';
import { backupFile, newBackupName } from './folder';
import { appliedMigrations, readMigrations } from './schema';
import { holdsBridge, withClient } from './session';
import { writeBackup } from './write';

/** Applies the migrations in `directory`. A database that holds records is backed up first, or left alone. */
export async function migrateAfterBackup(directory: string): Promise<void> {
  const backup = await withClient(provided('DATABASE_URL'), async (client) => {
    // Held until the connection ends, so that of two processes that start together only the first backs up.
    await client.query(`SELECT pg_advisory_lock(hashtextextended('upgrade', 0))`);
    const name = (await isOutdated(client, directory)) ? await backUp(client) : undefined;
    try {
      await migrate(directory, client);
    } catch (error) {
      // The database is as it was, and a host that keeps restarting the bridge would fill the disk with these.
      if (name && (await isOutdated(client, directory).catch(() => false))) rmSync(backupFile(name));
      throw error;
    }
    return name;
  });
  if (backup) await recordBackup(backup, 'upgrade');
}

async function isOutdated(client: pg.Client, directory: string): Promise<boolean> {
  if (!(await holdsBridge(client))) return false;
  const applied = await appliedMigrations(client);
  return readMigrations(directory).some(({ name }) => !applied.includes(name));
}

async function backUp(client: pg.Client): Promise<string> {
  try {
    const name = newBackupName('upgrade');
    await writeBackup(client, backupFile(name));
    log().info({ file: backupFile(name) }, 'backed up before upgrading the database');
    return name;
  } catch (error) {
    throw new UserError(
      `The database was not upgraded, because it could not be backed up first. ${messageOf(error)}\nMake room on the disk, or set BACKUP_DIR to a folder that the bridge can write, and start again.`,
    );
  }
}
