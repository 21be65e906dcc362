import { chownSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { db, pool } from '@/lib/platform/db';
import { withConnection } from '@/lib/platform/db/connection';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { query } from '@/tests/cli/support';
import { makeCertificate, NO_OPENSSL } from '@/tests/support/certificate';
import { createDatabase } from '@/tests/support/database';
import { startPostgres } from '@/tests/support/postgres';
import { cleanUp } from '@/tests/support/processes';
import { startRelay } from './relay';
import { refusalOf } from './support';

afterEach(closeConnections);
afterAll(cleanUp);

test('a URL’s own options are kept, and times stay in UTC', async () => {
  const options = encodeURIComponent('-c TimeZone=Asia/Tokyo -c work_mem=7MB');
  expect(
    await refusalOf(`${await createDatabase()}?options=${options}&application_name=mine&schema=public`),
  ).toBeNull();
  const { rows } = await pool().query(`SELECT current_setting('TimeZone') AS zone,
    current_setting('work_mem') AS memory, current_setting('application_name') AS name`);
  expect(rows).toEqual([
    { zone: 'UTC', memory: '7MB', name: expect.stringMatching(/^gym-bridge \w+ mine$/) },
  ]);
});

test('a schema named after the user does not take the tables', async () => {
  const url = await createDatabase();
  await query(url, 'CREATE SCHEMA AUTHORIZATION CURRENT_USER');
  expect(await refusalOf(url)).toBeNull();
  await prepareDatabase('prisma/migrations');
  expect(await db().intakeAttempt.count()).toBe(0);
  expect(await query(url, 'SELECT FROM pg_tables WHERE schemaname = current_user')).toEqual([]);
});

test.each([
  ['sslmode=require', 'set sslmode=disable'],
  ['sslmode=required', 'unknown sslmode'],
  ['sslmode=verify-full&sslrootcert=no-such-file.crt', 'full paths'],
  ['options=-c%20search_path%3Dother', 'remove search_path'],
])('%s is refused with the change to make', async (parameters, change) => {
  expect(await refusalOf(`${await createDatabase()}?${parameters}`)).toContain(change);
});

test('a server that insists on TLS, under a private authority', async ({ skip, onTestFinished }) => {
  const { certFile, cert, key } = makeCertificate() ?? skip(NO_OPENSSL);
  const server = await startPostgres();
  onTestFinished(() => server.stop());
  const { folder } = server;
  const files = {
    'server.crt': cert,
    'server.key': key,
    'pg_hba.conf': 'hostssl all all all scram-sha-256',
    'postgresql.auto.conf': 'ssl = on',
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(path.join(folder, name), text, { mode: 0o600 });
    chownSync(path.join(folder, name), statSync(folder).uid, statSync(folder).gid);
  }
  await server.restart();

  const byName = server.url.replace('127.0.0.1', 'localhost');
  for (const [url, change] of [
    [byName, 'set sslmode=require'],
    [`${byName}?sslmode=require`, 'add sslrootcert=/path/to/ca.crt'],
    [`${byName}?sslmode=verify-full&sslrootcert=system`, 'add sslrootcert=/path/to/ca.crt'],
    [`${server.url}?sslmode=verify-full&sslrootcert=${certFile}`, 'set sslmode=verify-ca'],
  ]) {
    expect(await refusalOf(url)).toContain(change);
  }
  for (const url of [
    `${byName}?sslmode=require&sslrootcert=${certFile}&channel_binding=require`,
    `${server.url}?sslmode=verify-ca&sslrootcert=${certFile}`,
    `${server.url}?sslmode=no-verify`,
  ]) {
    expect(await refusalOf(url)).toBeNull();
    await prepareDatabase('prisma/migrations');
    await closeConnections();
  }

  await using relay = await startRelay(server.url);
  configure({ JOB_HEARTBEAT_SECONDS: '1', LOG_LEVEL: 'silent' });
  const silenced = withConnection(`${relay.url}?sslmode=no-verify`, (client) => {
    relay.silence();
    return client.query('SELECT 1');
  });
  await expect(silenced).rejects.toThrow('went silent');
});
