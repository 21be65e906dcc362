import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { codeOf, UserError } from '@/lib/values/errors';
import manifest from '@/package.json';
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Header } from './format';
import { readWhole } from './read';
import { appliedMigrations } from './schema';
import { copyTarget, holdsBridge, inTransaction } from './session';

/** Writes one consistent snapshot. The file appears only once it has been read back, and never replaces another. */
export async function writeBackup(client: pg.Client, file: string): Promise<void> {
  if (existsSync(file)) throw new UserError(`${file} already exists: name a new file for the backup.`);
  const draft = `${file}.${process.pid}.partial`;
  try {
    const sent = await inTransaction(client, 'snapshot', () => writeTables(client, draft));
    const found = await readWhole({ file: draft }).catch(() => undefined);
    if (found?.rows.join() !== sent.join()) {
      throw new UserError(`${file} did not read back as it was written: check the disk.`);
    }
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const { syscall } = error as NodeJS.ErrnoException;
    throw syscall === 'open' || syscall === 'write'
      ? new UserError(`Cannot write ${file} (${codeOf(error)}).`)
      : error;
  }
}

/** Returns how many rows of each table PostgreSQL says that it sent. */
async function writeTables(client: pg.Client, file: string): Promise<number[]> {
  if (!(await holdsBridge(client))) {
    throw new UserError('This database is empty: run the backup with the same settings as the bridge.');
  }
  const header = await describe(client);
  const copies: { rowCount: number }[] = [];
  async function* contents(): AsyncGenerator<string | Buffer> {
    yield `${JSON.stringify(header)}\n`;
    for (const table of header.tables) {
      const copy = client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
      copies.push(copy);
      yield* copy;
      yield `${END_OF_TABLE}\n`;
    }
  }
  await pipeline(contents, createGzip(), createWriteStream(file, { mode: 0o600, flush: true }));
  // A count arrives after its rows, and before the answer to the next statement.
  await client.query('SELECT');
  return copies.map((copy) => copy.rowCount);
}

// Unlogged tables hold only passing state. Jobs live in another schema, and are rebuilt from these tables.
// A host may keep an extension's tables in `public`, or tables that are closed to us.
async function describe(client: pg.Client): Promise<Header> {
  const tables = await client.query(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relpersistence = 'p'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')
      AND (has_table_privilege(pg_class.oid, 'SELECT')
        OR relowner = (SELECT relowner FROM pg_class own WHERE own.oid = 'intake_attempts'::regclass))
    GROUP BY relname ORDER BY relname`);
  const sequences = await client.query(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = 'public' AND last_value IS NOT NULL ORDER BY 1`);
  const stored = await client.query(`SELECT key, value FROM settings WHERE key IN ('mode', 'secretCheck')`);
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    release: manifest.version,
    createdAt: new Date().toISOString(),
    ...Object.fromEntries(stored.rows.map((row) => [row.key, row.value])),
    migrations: await appliedMigrations(client),
    tables: tables.rows,
    sequences: sequences.rows,
  };
}
