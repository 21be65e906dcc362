import { runner } from 'node-pg-migrate';
import type pg from 'pg';
import { log } from '@/lib/platform/log';

/** Applies the SQL files in `directory`. Processes that start together take turns. */
export async function migrate(directory: string, dbClient: pg.Client): Promise<void> {
  await runner({
    dbClient,
    dir: directory,
    direction: 'up',
    migrationsTable: 'migrations',
    advisoryLockMode: 'wait',
    singleTransaction: true,
    log: (message) => log().debug(message),
  });
}
