import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Mode } from '@/lib/platform/config/parse';
import { UserError } from '@/lib/values/errors';
import { migrationsDirectory } from '../paths';
import type { Header } from './format';
import { type BackupReader, fromLaterRelease, openBackup } from './read';
import { copyTarget, holdsBridge, inSession } from './session';

/**
 * Rebuilds the database as the backup's release had it, all in one transaction, so a failure leaves it empty.
 * Later migrations are applied at the next start, as after any upgrade.
 */
export async function restoreBackup(url: string, file: string, mode: Mode): Promise<Header> {
  await checkWhole(file);
  const backup = await openBackup(file);
  const { header } = backup;
  if (header.mode && header.mode !== mode) {
    throw new UserError(
      `This backup holds ${header.mode} data: ${mode === 'demo' ? 'set' : 'remove'} the vendor credentials to restore it.`,
    );
  }
  await inSession(url, 'READ WRITE', async (client) => {
    if (await holdsBridge(client)) {
      throw new UserError(
        'This database is already in use: set DATABASE_URL to an empty one, or DATA_DIR to a new folder.',
      );
    }
    await createSchema(client, header);
    await withoutForeignKeys(client, () => loadRows(client, backup));
    await client.query('ANALYZE');
  });
  return header;
}

// First, because damage would otherwise surface as whatever PostgreSQL makes of a garbled row.
async function checkWhole(file: string): Promise<void> {
  const backup = await openBackup(file);
  for (const _table of backup.header.tables) for await (const _row of backup.nextTable());
  await backup.finish();
}

// node-pg-migrate commits as it goes, so its files are run here instead. Its own table comes from the backup.
async function createSchema(client: pg.Client, header: Header): Promise<void> {
  const known = readdirSync(migrationsDirectory);
  for (const name of header.migrations) {
    if (!known.includes(`${name}.sql`)) throw fromLaterRelease(header);
    await client.query(readFileSync(path.join(migrationsDirectory, `${name}.sql`), 'utf8'));
  }
  await client.query(`CREATE TABLE IF NOT EXISTS migrations (
    id serial PRIMARY KEY, name varchar(255) NOT NULL, run_on timestamp NOT NULL)`);
}

async function withoutForeignKeys(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows: keys } = await client.query(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace`);
  for (const key of keys) await client.query(key.drop);
  await work();
  for (const key of keys) await client.query(key.add);
}

async function loadRows(client: pg.Client, backup: BackupReader): Promise<void> {
  for (const table of backup.header.tables) {
    // A migration may have put first rows there.
    await client.query(`TRUNCATE ${pg.escapeIdentifier(table.name)}`);
    await pipeline(backup.nextTable(), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
  }
  await backup.finish();
  for (const { name, value } of backup.header.sequences) {
    await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
  }
}
