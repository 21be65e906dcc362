import pg from 'pg';
import { codeOf, UserError } from '@/lib/values/errors';
import type { Inspected } from './inspect';
import { loadBackup } from './load';
import { adoptSecret } from './recovery-key';
import { objectsOf, readMigrations } from './schema';
import { holdsBridge, inTransaction, withClient } from './session';

// Each restore is one transaction, so a failure leaves the database as it was.

const DEADLOCK = '40P01';
const MOST_TRIES = 3;

/** Later migrations are applied at the next start, as after any upgrade. */
export function restoreIntoEmpty(url: string, { source, secret }: Inspected): Promise<void> {
  return inWriteTransaction(url, async (client) => {
    if (await holdsBridge(client)) {
      throw new UserError(
        'This database is already in use: set DATABASE_URL to an empty one, or DATA_DIR to a new folder.',
      );
    }
    await loadBackup(client, source);
    adoptSecret(secret);
  });
}

export type Replacing = {
  /** Lets a first admin's account go too. Members' records never do. */
  replacingAccount?: boolean;
};

/** Replaces a migrated database under a running bridge, which therefore never sees an older schema. */
export async function restoreOverUnused(url: string, backup: Inspected, options: Replacing): Promise<void> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await inWriteTransaction(url, async (client) => {
        await dropUnused(client, options);
        await loadBackup(client, backup.source);
        for (const { name, sql } of readMigrations()) {
          if (backup.header.migrations.includes(name)) continue;
          await client.query(sql);
          await client.query('INSERT INTO migrations (name, run_on) VALUES ($1, now())', [name]);
        }
        // Before the commit: restored records are never left without their secret.
        adoptSecret(backup.secret);
      });
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || tries === MOST_TRIES) throw error;
    }
  }
}

async function dropUnused(client: pg.Client, { replacingAccount }: Replacing): Promise<void> {
  const witnesses = ['intake_attempts', 'people', 'ledger_entries', ...(replacingAccount ? [] : ['staff'])];
  await client.query(`LOCK TABLE ${witnesses.join(', ')}`);
  const { rowCount } = await client.query(
    `${witnesses.map((table) => `SELECT FROM ${table}`).join(' UNION ALL ')} LIMIT 1`,
  );
  if (rowCount) {
    throw new UserError('This bridge is already in use: restore into a new one. Nothing was restored.');
  }
  for (const { kind, name } of objectsOf(readMigrations())) {
    await client.query(`DROP ${kind} IF EXISTS public.${pg.escapeIdentifier(name)} CASCADE`);
  }
}

function inWriteTransaction(url: string, work: (client: pg.Client) => Promise<void>): Promise<void> {
  return withClient(url, (client) => inTransaction(client, 'write', () => work(client)));
}
