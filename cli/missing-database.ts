import { existsSync } from 'node:fs';
import path from 'node:path';
import { backupFile, backupFolder, backupsHere } from '@/lib/platform/backups/folder';
import { holdsBridge, withClient } from '@/lib/platform/backups/session';
import { config, provided } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';
import { provideDatabase } from './database';
import { dataFolder } from './environment';
import { createOnce } from './files';

/** Provides the database, but not an empty one in place of one that this folder has used. */
export async function provideExistingDatabase(cleanup: AsyncDisposableStack): Promise<void> {
  const { DATABASE_URL, mode } = config();
  // Read before the database is, since a process that starts beside this one makes the two in the other order.
  const used = existsSync(useMark()) || (mode === 'live' && backupsHere().length > 0);
  const cluster = path.join(dataFolder(), mode, 'postgres');
  // Release 1.0.0 left no mark, but did note the port. Nothing is made here, so the old folder can be put back.
  if (!DATABASE_URL && (used || existsSync(`${cluster}.port`)) && !existsSync(cluster)) {
    throw missing(`${cluster} is not there`, 'put that folder back, or set DATABASE_URL as it was');
  }
  await provideDatabase(cleanup);
  if (!used || (await withClient(provided('DATABASE_URL'), holdsBridge))) return;
  throw DATABASE_URL
    ? missing('DATABASE_URL names an empty one', 'set DATABASE_URL as it was')
    : missing(
        `the one in ${cluster} is empty`,
        'put the old folder in its place, or set DATABASE_URL as it was',
      );
}

export function markDatabaseUsed(): void {
  if (existsSync(useMark())) return;
  dataFolder(path.dirname(useMark()));
  createOnce(useMark(), 'This folder has had a database, so the bridge does not start with an empty one.\n');
}

// The demo's mark goes with its folder, which is how the demo is reset. The live one has to outlast its folder.
function useMark(): string {
  return path.join(dataFolder(), config().mode === 'demo' ? 'demo/used' : 'live.used');
}

function missing(what: string, mend: string): UserError {
  const [newest] = backupsHere();
  return new UserError(
    [
      `The database has gone missing: ${dataFolder()} has been used before, but ${what}.`,
      `If it has only moved, ${mend}.`,
      newest
        ? `To restore the newest backup, run: gym-bridge restore ${quoted(backupFile(newest.name))}`
        : `There is no backup in ${backupFolder()}. If you have one elsewhere, run: gym-bridge restore FILE`,
      'To start empty on purpose, run: gym-bridge start --empty',
    ].join('\n'),
  );
}

function quoted(file: string): string {
  return /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", `'\\''`)}'`;
}
