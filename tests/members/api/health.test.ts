import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '@/sandbox';
import { startPostgres } from '@/tests/support/postgres';
import { cleanUp, liveVariables, SANDBOX_SETTINGS, startCli } from '@/tests/support/processes';
import { credentials, PATH, submit } from './support';

const GYM = 'https://www.gym.example';
let postgres;
let sandbox;

beforeAll(async () => {
  [postgres, sandbox] = await Promise.all([startPostgres(), startSandbox()]);
});
afterAll(async () => {
  await cleanUp();
  await Promise.all([postgres.stop(), sandbox.close()]);
});

test('/ready follows the worker and the database, while /up and the member’s pages keep answering', async () => {
  const env = { ...liveVariables(sandbox, postgres.url), ...SANDBOX_SETTINGS, CORS_ORIGINS: GYM };
  const { url } = await startCli('web', env);
  const get = async (path) => {
    const response = await fetch(url + path);
    return [response.status, await response.json()];
  };
  const noWorker = [503, { status: 'not_ready', database: 'up', worker: 'down' }];

  expect(await get('/ready')).toEqual(noWorker);
  const worker = await startCli('worker', env);
  expect(await get('/ready')).toEqual([200, { status: 'ready', database: 'up', worker: 'up' }]);
  await worker.stop();
  expect(await get('/ready')).toEqual(noWorker);

  const { body: saved } = await submit(url, credentials('nobody@example.com'));
  await postgres.stop();
  expect(await get('/ready')).toEqual([503, { status: 'not_ready', database: 'down', worker: 'unknown' }]);
  expect(await get('/up')).toEqual([200, { status: 'up' }]);

  const failed = await submit(url, credentials('nobody@example.com'), { origin: GYM });
  expect([failed.code, failed.body]).toEqual([500, { status: 'error' }]);
  expect(failed.headers.get('access-control-allow-origin')).toBe(GYM);
  const form = await fetch(`${url}${PATH}/form`, { method: 'POST', body: new URLSearchParams({ a: 'b' }) });
  expect(await form.text()).toContain('The link below keeps your answers.');
  expect(await (await fetch(saved.status_url)).text()).toContain('Nothing is lost');
});
