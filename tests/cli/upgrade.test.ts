import { globSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { restoreBackup } from '@/cli/backup/restore';
import { migrationsDirectory } from '@/cli/paths';
import { configure } from '@/lib/config';
import { db } from '@/lib/db';
import { migrate } from '@/lib/db/migrate';
import { ledgerCsv } from '@/lib/ledger/csv';
import { closeConnections } from '@/lib/startup';
import { createDatabase } from '../support/database';
import { query } from './support';

afterEach(closeConnections);

const columnsOf = (url) =>
  query(
    url,
    `SELECT table_name, column_name, data_type, is_nullable FROM information_schema.columns
     WHERE table_schema = 'public' ORDER BY 1, 2`,
  );

test.each(globSync('tests/fixtures/*.backup.gz'))(
  '%s upgrades to today’s schema with its members intact',
  async (file) => {
    const [fresh, restored] = [await createDatabase(), await createDatabase()];
    await restoreBackup(restored, file, 'live');
    for (const DATABASE_URL of [fresh, restored]) {
      configure({ DATABASE_URL });
      await migrate(migrationsDirectory);
    }
    expect(await columnsOf(restored)).toEqual(await columnsOf(fresh));

    expect(await db().intakeAttempt.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
      {
        email: 'morgan.monthly@example.com',
        status: 'mb_success',
        responsePayload: { mindbody_contract_id: 101 },
      },
      { status: 'mb_failed', problemCode: 'mindbody_refused' },
      { status: 'ineligible' },
      { status: 'needs_review', problemCode: 'several_clients' },
      { source: 'adopted', problemCode: 'may_hold_contract' },
    ]);
    expect(await (await ledgerCsv({ export: 1, layout: 'itemized' })).text()).toContain(
      'Bought,1001,Downtown,Morgan Monthly',
    );
  },
);
