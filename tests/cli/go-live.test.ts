import { afterEach, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '@/sandbox';
import { createDatabase } from '../support/database';
import {
  cleanUp,
  freePort,
  liveVariables,
  runCli,
  SANDBOX_SETTINGS,
  spawnCli,
  startCli,
} from '../support/processes';
import { query } from './support';

let sandbox;
beforeAll(async () => {
  sandbox = await startSandbox({ seed: 'demo' });
  return () => sandbox.close();
});
afterEach(cleanUp);

async function startLive(env) {
  const PORT = `${await freePort()}`;
  const started = spawnCli(['start', '--live'], { ...env, PORT });
  await started.printed('is running');
  return { ...started, url: `http://localhost:${PORT}` };
}

async function intakeAt({ url }) {
  const credentials = { club: '1001', email: 'morgan.monthly@example.com', phone: '2125550142' };
  const response = await fetch(`${url}/api/v1/intakes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ credentials }),
  });
  return [response.status, (await response.json()).status];
}

test('until set-up is done nothing acts, on any machine, even with some credentials in variables', async () => {
  const { ABC_BASE, MBO_BASE, ABC_APP_ID, ABC_APP_KEY } = sandbox.env;
  const DATABASE_URL = await createDatabase();
  const shared = {
    ABC_BASE,
    MBO_BASE,
    DATABASE_URL,
    HOST: '127.0.0.1',
    APP_SECRET: 'shared-by-both-machines',
  };
  const bridge = await startLive({ ...shared, ...SANDBOX_SETTINGS, ABC_APP_ID, ABC_APP_KEY });
  expect(bridge.output.stdout).toMatch(/\/admin\/welcome\?token=[\w-]{32}\n/);
  expect(await intakeAt(bridge)).toEqual([503, 'not_open']);
  expect(await (await fetch(bridge.url)).text()).toContain('not open yet');
  const restore = await fetch(`${bridge.url}/api/setup/restore?token=guess`, { method: 'POST', body: 'x' });
  expect(restore.status).toBe(403);

  // From other folders, with no flag: the database says that the bridge is live.
  const worker = await startCli('worker', shared);
  expect(worker.output.stdout).toContain('waits for set-up');
  expect(await runCli(['sweep'], shared)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Set-up is not finished/),
  });
  expect(await query(DATABASE_URL, 'SELECT FROM workers UNION ALL SELECT FROM intake_attempts')).toEqual([]);
  expect(sandbox.calls.list).toEqual([]);
  expect((await bridge.stop()).code).toBe(0);

  await query(DATABASE_URL, `UPDATE settings SET value = '"done"' WHERE key = 'setup'`);
  await expect.poll(() => query(DATABASE_URL, 'SELECT FROM workers')).toHaveLength(1);
});

test('a bridge that variables configure skips the wizard, and is told once of a changed APP_SECRET', async () => {
  const env = { ...liveVariables(sandbox, await createDatabase()), ...SANDBOX_SETTINGS };
  const first = await startCli('web', env);
  expect((await first.stop()).stderr).not.toContain('APP_SECRET');

  const changed = { ...env, APP_SECRET: 'another-secret-altogether', ADMIN_PASSWORD: '' };
  const second = await startLive(changed);
  expect(await intakeAt(second)).toEqual([200, 'eligible']);
  const { stdout, stderr } = await second.stop();
  expect(stdout).not.toContain('token=');
  expect(stderr).toContain('APP_SECRET is not the one that this database was used with');
  expect(stderr).not.toContain(changed.APP_SECRET);
  expect((await runCli(['prune'], changed)).stderr).not.toContain('APP_SECRET');
});
