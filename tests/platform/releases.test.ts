import { globSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { to as copyTo } from 'pg-copy-streams';
import { afterEach, expect, test } from 'vitest';
import { DEMO_ADMIN } from '@/cli/demo-settings';
import { ledgerCsv } from '@/lib/members/ledger/csv';
import { signIn } from '@/lib/platform/auth/session';
import { openBackup } from '@/lib/platform/backups/read';
import { copyTarget } from '@/lib/platform/backups/session';
import { configure } from '@/lib/platform/config';
import { db, pool } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { searchAttempts } from '@/lib/staff/search/attempts';
import { createDatabase } from '../support/database';
import { cleanUp, workFolder } from '../support/processes';
import { restore } from './backups/support';

// Each is a backup of a release's demo. A migration that reshapes a table must say here where its rows went.
const BACKUPS = globSync('tests/fixtures/*.backup.gz');

afterEach(closeConnections);
afterEach(cleanUp);

async function rowsNow(table) {
  const client = await pool().connect();
  try {
    return await text(client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)));
  } finally {
    client.release();
  }
}

test('a backup of at least one release is stored', () => {
  expect(BACKUPS).not.toEqual([]);
});

test.each(BACKUPS)('%s opens whole under today’s migrations', async (file) => {
  const DATABASE_URL = await createDatabase();
  configure({
    DATABASE_URL,
    APP_SECRET: 'a-secret-for-tests-only',
    LOG_LEVEL: 'silent',
    DATA_DIR: workFolder(),
  });
  await restore(DATABASE_URL, file);
  await prepareDatabase('prisma/migrations');

  await using backup = await openBackup({ file });
  for (const table of backup.header.tables) {
    const now = new Set((await rowsNow(table)).split(/(?<=\n)/));
    const lost = (await Array.fromAsync(backup.nextTable())).filter((row) => !now.has(row));
    expect(lost, table.name).toEqual([]);
  }

  expect((await signIn(new Headers(), DEMO_ADMIN)).getSetCookie()).not.toEqual([]);
  expect((await settings()).clubs.map(({ name }) => name)).toEqual(['Downtown', 'Lakeside']);
  const enrolled = await searchAttempts({ status: 'mb_success' });
  expect(enrolled.total).toBeGreaterThan(20);
  expect(await db().ledgerEntry.count({ where: { kind: 'bought' } })).toBeGreaterThanOrEqual(enrolled.total);
  expect(await (await ledgerCsv({ export: 1, layout: 'itemized' })).text()).toContain(
    'Bought,1001,Downtown,Morgan Monthly',
  );
});
