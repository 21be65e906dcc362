import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { encryptFile } from '@/lib/platform/backups/encryption';
import { configure } from '@/lib/platform/config';
import { query } from '../../cli/support';
import { createDatabase } from '../../support/database';
import { cleanUp, workFolder } from '../../support/processes';
import { backUp, migrateTo, newFile, restore } from './support';

const APP_SECRET = 'a-secret-for-tests-only';
const AWKWARD = ['\\.', 'two\nlines\r\n\\.\n', 'tab\t\\N', 'Zoë \u2028 🏋️', 'é'.repeat(200_000)];

let source: string;
let file: string;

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
  configure({ APP_SECRET, DATA_DIR: workFolder() });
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
  file = await backUp(source);
});
afterAll(cleanUp);

test('a restore has every row, constraint and sequence of the original', async () => {
  const target = await createDatabase();
  await restore(target, file);
  const restored = await everything(target);
  expect(restored.intake_attempts).toHaveLength(AWKWARD.length);
  expect(restored).toEqual(await everything(source));
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('a backup from an earlier schema is restored as it was, and then migrates onward', async () => {
  const [earlier, target, earlierFile] = [await createDatabase(), await createDatabase(), newFile()];
  await migrateTo(earlier, 1);
  await backUp(earlier, earlierFile);
  await restore(target, earlierFile);
  expect(await migrateTo(target)).toHaveLength(readdirSync('prisma/migrations').length - 1);
});

const edited = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -10), /is damaged/],
  ['missing its last table', edited((text) => text.slice(0, -3)), /is damaged/],
  ['followed by half a line', edited((text) => `${text}more`), /is damaged/],
  ['not gzip', () => 'club,email', /not a Gym Bridge backup/],
  ['empty', () => '', /not a Gym Bridge backup/],
  ['in a later format', edited((text) => text.replace('"version":1', '"version":2')), /later Gym Bridge/],
  ['of a later schema', edited((text) => text.replace('"0002_', '"9999_')), /later Gym Bridge/],
])('a file that is %s is refused, and the database stays empty', async (_, spoil, message) => {
  const [target, spoiled] = [await createDatabase(), newFile()];
  writeFileSync(spoiled, spoil(readFileSync(file)));
  await expect(restore(target, spoiled)).rejects.toThrow(message);
  expect(await query(target, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('nothing is overwritten, and a path that cannot be used is named', async () => {
  await expect(restore(source, file)).rejects.toThrow('already in use');
  await expect(backUp(source, file)).rejects.toThrow('already exists');
  await expect(backUp(await createDatabase(), newFile())).rejects.toThrow('This database is empty');
  await expect(backUp(source, path.join(newFile(), 'x.gz'))).rejects.toThrow('Cannot write');
  await expect(restore(source, newFile())).rejects.toThrow('Cannot read');
});

test('an encrypted copy restores only whole, and only with its key', async () => {
  const [target, copy, spoiled] = [await createDatabase(), newFile(), newFile()];
  await encryptFile(file, copy, APP_SECRET);
  const bytes = readFileSync(copy);
  expect(bytes.includes(readFileSync(file).subarray(0, 32))).toBe(false);
  await expect(restore(target, copy, 'the-key-of-another-bridge')).rejects.toThrow('this is not that key');
  for (const spoil of [bytes.subarray(0, -1), bytes.subarray(0, 60), bytes.with(100, bytes[100] ^ 1)]) {
    writeFileSync(spoiled, spoil);
    await expect(restore(target, spoiled)).rejects.toThrow(`${spoiled} is damaged`);
  }
  await restore(target, copy);
  expect(await everything(target)).toEqual(await everything(source));
});
