import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { UserError } from '@/lib/values/errors';
import { version as release } from '../../package.json';
import { codeOf } from '../files';
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Header } from './format';
import { copyTarget, holdsBridge, inSession } from './session';

/** Writes one consistent snapshot. The file appears only once it is whole, and never replaces another. */
export async function writeBackup(url: string, file: string): Promise<void> {
  if (existsSync(file)) throw new UserError(`${file} already exists: name a new file for the backup.`);
  const draft = `${file}.${process.pid}.partial`;
  try {
    await inSession(url, 'READ ONLY', async (client) => {
      if (!(await holdsBridge(client))) {
        throw new UserError('This database is empty: run the backup with the same settings as the bridge.');
      }
      const header = await describe(client);
      await pipeline(
        contents(client, header),
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
    });
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const { syscall } = error as NodeJS.ErrnoException;
    throw syscall === 'open' || syscall === 'write'
      ? new UserError(`Cannot write ${file} (${codeOf(error)}).`)
      : error;
  }
}

async function* contents(client: pg.Client, header: Header): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of header.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield `${END_OF_TABLE}\n`;
  }
}

// Unlogged tables hold only passing state. Jobs live in another schema, and are rebuilt from these tables.
async function describe(client: pg.Client): Promise<Header> {
  const tables = await client.query(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relpersistence = 'p'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
  const sequences = await client.query(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = 'public' AND last_value IS NOT NULL ORDER BY 1`);
  const migrations = await client.query('SELECT name FROM migrations ORDER BY id');
  const mode = await client.query(`SELECT value FROM settings WHERE key = 'mode'`);
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    release,
    createdAt: new Date().toISOString(),
    mode: mode.rows[0]?.value,
    migrations: migrations.rows.map((row) => row.name),
    tables: tables.rows,
    sequences: sequences.rows,
  };
}
