import { setTimeout as sleep } from 'node:timers/promises';
import { to as copyTo } from 'pg-copy-streams';
import { afterEach, expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { closeDatabase, db, transaction } from '@/lib/platform/db';
import { withConnection } from '@/lib/platform/db/connection';
import { lockKey } from '@/lib/platform/db/lock';
import { createDatabase } from '@/tests/support/database';
import { startRelay } from './relay';

// A connection is then examined after half a second of quiet.
const use = (DATABASE_URL) => configure({ DATABASE_URL, JOB_HEARTBEAT_SECONDS: '1', LOG_LEVEL: 'silent' });

afterEach(closeDatabase);

test('a long statement, a wait for a lock and a slowly read backup are all left alone', async () => {
  const url = `${await createDatabase()}?options=-c%20statement_timeout%3D500`;
  use(url.split('?')[0]);
  const holdLock = () =>
    transaction(async (tx) => {
      await lockKey(tx, 'key');
      return tx.$executeRaw`SELECT pg_sleep(1.5)`;
    });
  const migration = withConnection(
    url,
    async (client) => (await client.query('SELECT pg_sleep(3)')).rowCount,
  );
  const backup = withConnection(url, async (client) => {
    let bytes = 0;
    for await (const chunk of client.query(
      copyTo(`COPY (SELECT repeat('x', 999) FROM generate_series(1, 20000)) TO STDOUT`),
    )) {
      if (bytes === 0) await sleep(3000);
      bytes += chunk.length;
    }
    return bytes;
  });
  expect(await Promise.all([holdLock(), holdLock(), migration, backup])).toEqual([1, 1, 1, 20_000_000]);
});

test('a silent transaction fails, and the session that it left behind gives up its locks', async () => {
  await using relay = await startRelay(await createDatabase());
  use(relay.url);
  const silenced = transaction(async (tx) => {
    await lockKey(tx, 'key');
    relay.silence();
    await tx.$executeRaw`SELECT 1`;
  });
  await expect(silenced).rejects.toThrow('went silent');
  const locks = () => db().$queryRaw`SELECT 1 FROM pg_locks JOIN pg_database ON oid = database
    WHERE locktype = 'advisory' AND datname = current_database()`;
  // Sooner than the server's own limit would end the session.
  await expect.poll(locks, { timeout: 45_000 }).toEqual([]);
});

test('a silent backup fails too, even when the server cannot be asked about it', async () => {
  await using relay = await startRelay(await createDatabase());
  use(relay.url);
  const silenced = withConnection(relay.url, (client) => {
    relay.silence();
    relay.isRefusing = true;
    return client.query('SELECT 1');
  });
  await expect(silenced).rejects.toThrow('went silent');
});
