import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { LEAST_CONNECTIONS } from '@/lib/platform/db/budget';
import { withConnection } from '@/lib/platform/db/connection';
import { startSandbox } from '@/sandbox';
import { createDatabase } from '@/tests/support/database';
import { cleanUp, liveVariables, SANDBOX_SETTINGS, startCli } from '@/tests/support/processes';
import { startRelay } from './relay';
import { submitMembers, welcomed } from './support';

let sandbox;

beforeAll(async () => {
  sandbox = await startSandbox();
  configure({});
});
afterEach(cleanUp);
afterAll(() => sandbox.close());

const crowd = (name) => Array.from({ length: 30 }, (_, index) => `${name}${index}`);
const start = (url, more) =>
  startCli('start', { ...liveVariables(sandbox, url), ...SANDBOX_SETTINGS, ...more });

test('start keeps within 15 connections, works on after a silent failover, and is ready only while it takes jobs', async () => {
  const databaseUrl = await createDatabase();
  await using relay = await startRelay(databaseUrl);
  const bridge = await start(relay.url, { JOB_HEARTBEAT_SECONDS: '10' });
  const ready = async () => (await fetch(`${bridge.url}/ready`)).json();
  const READY = { status: 'ready', database: 'up', worker: 'up' };

  await submitMembers(bridge, sandbox, crowd('before'));
  await welcomed(sandbox, crowd('before'));
  // One is kept for the embedded server.
  expect(relay.mostAtOnce).toBeLessThanOrEqual(14);

  sandbox.latency = { abc: 0, mindbody: 300 };
  await submitMembers(bridge, sandbox, ['during']);
  relay.silence();
  await welcomed(sandbox, ['during']);
  await expect.poll(ready).toEqual(READY);
  expect(sandbox.mindbody.clients.filter(({ Email }) => Email === 'during@example.com')).toHaveLength(1);
  sandbox.latency = { abc: 0, mindbody: 0 };

  await withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN; LOCK pgboss.job');
    await expect.poll(ready).toEqual({ status: 'not_ready', database: 'up', worker: 'down' });
  });
  await expect.poll(ready).toEqual(READY);
  expect(await bridge.stop()).toMatchObject({ code: 0 });
}, 240_000);

test('start stops cleanly in the middle of a silent failover', async () => {
  await using relay = await startRelay(await createDatabase());
  const bridge = await start(relay.url, { JOB_HEARTBEAT_SECONDS: '4' });
  await submitMembers(bridge, sandbox, ['last']);
  await welcomed(sandbox, ['last']);
  relay.silence();
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});

test('a crowd is enrolled with the least DATABASE_POOL_SIZE', async () => {
  await using relay = await startRelay(await createDatabase());
  const bridge = await start(relay.url, { DATABASE_POOL_SIZE: `${LEAST_CONNECTIONS}` });
  await submitMembers(bridge, sandbox, crowd('least'));
  await welcomed(sandbox, crowd('least'));
  expect(relay.mostAtOnce).toBeLessThanOrEqual(LEAST_CONNECTIONS - 1);
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});
