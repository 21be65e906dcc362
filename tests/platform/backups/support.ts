import path from 'node:path';
import { runner } from 'node-pg-migrate';
import { inspectBackup } from '@/lib/platform/backups/inspect';
import { restoreIntoEmpty } from '@/lib/platform/backups/restore';
import { withClient } from '@/lib/platform/backups/session';
import { writeBackup } from '@/lib/platform/backups/write';
import { workFolder } from '../../support/processes';

export const newFile = () => path.join(workFolder(), 'bridge.backup.gz');

export async function backUp(url, file = newFile()) {
  await withClient(url, (client) => writeBackup(client, file));
  return file;
}

export async function restore(url, file, key) {
  using backup = await inspectBackup({ file }, key);
  await restoreIntoEmpty(url, backup);
}

export const migrateTo = (databaseUrl, count) =>
  runner({
    databaseUrl,
    count,
    dir: 'prisma/migrations',
    direction: 'up',
    migrationsTable: 'migrations',
    log: () => {},
  });
