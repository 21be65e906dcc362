import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { runner } from 'node-pg-migrate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { restoreBackup } from '@/cli/backup/restore';
import { writeBackup } from '@/cli/backup/write';
import { migrationsDirectory } from '@/cli/paths';
import { createDatabase } from '../support/database';
import { cleanUp, runCli, startCli, workFolder } from '../support/processes';
import { embeddedIn, query } from './support';

const AWKWARD = ['\\.', 'two\nlines\r\n\\.\n', 'tab\t\\N', 'Zoë \u2028 🏋️', 'é'.repeat(200_000)];

let source: string;
let file: string;

const newFile = () => path.join(workFolder(), 'bridge.backup.gz');
const migrateTo = (databaseUrl, count) =>
  runner({
    databaseUrl,
    count,
    dir: migrationsDirectory,
    direction: 'up',
    migrationsTable: 'migrations',
    log: () => {},
  });

async function everything(url) {
  const names = await query(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`);
  const all = {
    constraints: await query(
      url,
      `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
       WHERE connamespace = 'public'::regnamespace ORDER BY 1, 2`,
    ),
    sequences: await query(url, 'SELECT sequencename, last_value FROM pg_sequences ORDER BY 1'),
  };
  for (const { tablename } of names)
    all[tablename] = await query(url, `SELECT t::text FROM "${tablename}" t ORDER BY 1`);
  return all;
}

beforeAll(async () => {
  source = await createDatabase();
  await migrateTo(source);
  await query(source, `INSERT INTO settings (key, value) VALUES ('mode', '"live"')`);
  await query(
    source,
    `INSERT INTO intake_attempts (club, email, error_message, request_payload)
     SELECT '1001', 'member' || n || '@example.com', text, jsonb_build_object('note', text)
     FROM unnest($1::text[]) WITH ORDINALITY AS given (text, n)`,
    [AWKWARD],
  );
  await query(source, `INSERT INTO former_status_links SELECT 'link' || id, id FROM intake_attempts`);
  file = newFile();
  await writeBackup(source, file);
});
afterAll(cleanUp);

test('a restore has every row, constraint and sequence of the original', async () => {
  const target = await createDatabase();
  await restoreBackup(target, file, 'live');
  const restored = await everything(target);
  expect(restored.intake_attempts).toHaveLength(AWKWARD.length);
  expect(restored).toEqual(await everything(source));
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('a backup from an earlier schema is restored as it was, and then migrates onward', async () => {
  const [earlier, target, earlierFile] = [await createDatabase(), await createDatabase(), newFile()];
  await migrateTo(earlier, 1);
  await writeBackup(earlier, earlierFile);
  await restoreBackup(target, earlierFile, 'live');
  expect(await migrateTo(target)).toHaveLength(readdirSync(migrationsDirectory).length - 1);
});

const edited = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -10), /is damaged/],
  ['missing its last table', edited((text) => text.slice(0, -3)), /is damaged/],
  ['not gzip', () => 'club,email', /not a Gym Bridge backup/],
  ['empty', () => '', /not a Gym Bridge backup/],
  ['in a later format', edited((text) => text.replace('"version":1', '"version":2')), /later Gym Bridge/],
  ['of a later schema', edited((text) => text.replace('"0002_', '"9999_')), /later Gym Bridge/],
  ['of the demo', edited((text) => text.replace('"mode":"live"', '"mode":"demo"')), /holds demo data/],
])('a file that is %s is refused, and the database stays empty', async (_, spoil, message) => {
  const [target, spoiled] = [await createDatabase(), newFile()];
  writeFileSync(spoiled, spoil(readFileSync(file)));
  await expect(restoreBackup(target, spoiled, 'live')).rejects.toThrow(message);
  expect(await query(target, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('nothing is overwritten, and a path that cannot be used is named', async () => {
  await expect(restoreBackup(source, file, 'live')).rejects.toThrow('already in use');
  await expect(writeBackup(source, file)).rejects.toThrow('already exists');
  await expect(writeBackup(await createDatabase(), newFile())).rejects.toThrow('This database is empty');
  await expect(writeBackup(source, path.join(newFile(), 'x.gz'))).rejects.toThrow('Cannot write');
  await expect(restoreBackup(source, newFile(), 'live')).rejects.toThrow('Cannot read');
});

test('the commands carry a running embedded database to a new folder', async () => {
  const original = await startCli('web');
  await embeddedIn(original.cwd).query(
    `INSERT INTO intake_attempts (club, email) VALUES ('1001', 'kept@example.com')`,
  );
  const cwd = workFolder();
  const made = await runCli(['backup', 'moved.gz'], { DATA_DIR: path.join(original.cwd, '.data') }, { cwd });
  expect(made).toMatchObject({ code: 0, stdout: `${path.join(cwd, 'moved.gz')}\n` });
  await original.stop();

  expect(await runCli(['restore', 'moved.gz'], {}, { cwd })).toMatchObject({ code: 0, stderr: '' });
  await startCli('web', {}, { cwd });
  const kept = await embeddedIn(cwd).query(
    `SELECT club FROM intake_attempts WHERE email = 'kept@example.com'`,
  );
  expect(kept).toEqual([{ club: '1001' }]);
});
