import { runner } from 'node-pg-migrate';
import { provided } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { withConnection } from './connection';

/** Applies the SQL files in `directory`. Processes that start together take turns. */
export async function migrate(directory: string): Promise<void> {
  await withConnection(provided('DATABASE_URL'), (dbClient) =>
    runner({
      dbClient,
      dir: directory,
      direction: 'up',
      migrationsTable: 'migrations',
      advisoryLockMode: 'wait',
      singleTransaction: true,
      log: (message) => log().debug(message),
    }),
  );
}
