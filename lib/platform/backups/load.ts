import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Header } from './format';
import { type BackupReader, fromLaterRelease, openBackup, type Source } from './read';
import { type Migration, readMigrations } from './schema';
import { copyTarget } from './session';

/** Rebuilds the bridge's tables as the backup's release had them. Call it in a transaction. */
export async function loadBackup(client: pg.Client, source: Source): Promise<void> {
  await using backup = await openBackup(source);
  // A failed first start leaves the table of migrations, which is the bridge's all the same.
  const strangers = (await tablesAndSequences(client)).filter((name) => !/^migrations(_id_seq)?$/.test(name));
  // node-pg-migrate commits as it goes, so its files are run here instead. Its own table comes from the backup.
  for (const { sql } of migrationsOf(backup.header)) await client.query(sql);
  await client.query(`CREATE TABLE IF NOT EXISTS migrations (
    id serial PRIMARY KEY, name varchar(255) NOT NULL, run_on timestamp NOT NULL)`);

  // A backup holds all of `public`, where a host or another program may have tables too.
  const own = (await tablesAndSequences(client)).filter((name) => !strangers.includes(name));
  await withoutForeignKeys(client, own, () => loadRows(client, own, backup));
  await setSequences(client, own, backup.header);
  await client.query('ANALYZE');
}

export function migrationsOf(header: Header): Migration[] {
  const known = readMigrations();
  return header.migrations.map((name) => {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) throw fromLaterRelease(header);
    return migration;
  });
}

async function withoutForeignKeys(
  client: pg.Client,
  own: string[],
  work: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(pg_constraint.oid)) AS add
     FROM pg_constraint JOIN pg_class ON pg_class.oid = conrelid
     WHERE contype = 'f' AND connamespace = 'public'::regnamespace AND relname = ANY($1)`,
    [own],
  );
  for (const key of keys) await client.query(key.drop);
  await work();
  for (const key of keys) await client.query(key.add);
}

async function loadRows(client: pg.Client, own: string[], backup: BackupReader): Promise<void> {
  for (const table of backup.header.tables) {
    if (own.includes(table.name)) {
      // A migration may have put first rows there.
      await client.query(`TRUNCATE ${pg.escapeIdentifier(table.name)}`);
      await pipeline(backup.nextTable(), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
    } else {
      for await (const _row of backup.nextTable());
    }
  }
  await backup.finish();
}

async function setSequences(client: pg.Client, own: string[], { sequences }: Header): Promise<void> {
  for (const { name, value } of sequences.filter((sequence) => own.includes(sequence.name))) {
    await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
  }
}

async function tablesAndSequences(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query(
    `SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'S')`,
  );
  return rows.map((row) => row.relname);
}
