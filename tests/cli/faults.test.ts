import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { afterEach, expect, inject, test } from 'vitest';
import { version } from '@/package.json';
import { cleanUp, freePort, runCli, workFolder } from '../support/processes';
import { query } from './support';

afterEach(cleanUp);

async function faultOf(env, options) {
  const { code, stdout, stderr } = await runCli(['start'], { PORT: `${await freePort()}`, ...env }, options);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^[^\n]+\.\n$/);
  return stderr;
}

test.each([
  [{ PORT: 'eighty' }, 'PORT must be a whole number'],
  [{ CLUBS: 'Downtown' }, 'CLUBS must list each club'],
  [{ ABC_APP_ID: 'only-this' }, 'set ABC_APP_KEY, MBO_SITE_ID'],
  [{ SANDBOX_URL: 'http://127.0.0.1:1' }, 'SANDBOX_URL is set by the demo itself'],
  [{ DATA_DIR: path.join(import.meta.filename, 'data') }, 'set DATA_DIR to a folder of your own'],
])('%j gets one plain sentence', async (env, message) => {
  expect(await faultOf(env)).toContain(message);
});

test('so does a busy port', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address();
  expect(await faultOf({ PORT: `${port}` })).toContain(`Port ${port} is in use`);
  other.close();
});

test('so does a database that is down or refuses, and its password is not shown', async () => {
  const refusing = Object.assign(new URL(inject('postgresUrl')), { password: 'wrong-horse-battery' });
  const down = Object.assign(new URL(refusing), { port: await freePort() });
  for (const url of [refusing, down]) {
    const fault = await faultOf({ DATABASE_URL: url.href });
    expect(fault).toContain(`Cannot use the database at ${url.host}`);
    expect(fault).not.toContain(url.password);
  }
});

test('so does a database that the user does not own, or that is not in UTF-8', async () => {
  const url = inject('postgresUrl');
  await query(url, `CREATE USER guest PASSWORD 'guest'`);
  await query(url, `CREATE DATABASE latin ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0`);
  const faultWith = (parts) => faultOf({ DATABASE_URL: Object.assign(new URL(url), parts).href });
  expect(await faultWith({ username: 'guest', password: 'guest' })).toContain('may not create tables');
  expect(await faultWith({ pathname: 'latin' })).toContain('a database in LATIN1');
});

test('.env is read as Notepad saves it, and the environment wins over it', async () => {
  const cwd = workFolder();
  writeFileSync(path.join(cwd, '.env'), '\uFEFFJOB_CONCURRENCY=many\r\n# a comment\r\nPORT=eighty\r\n');
  expect(await faultOf({}, { cwd })).toMatch(/^JOB_CONCURRENCY must be/);
});

test('--version and --help need no settings, and an unknown command is refused', async () => {
  expect((await runCli(['--version'], { PORT: 'eighty' })).stdout).toBe(`${version}\n`);
  const { stdout } = await runCli(['--help']);
  for (const name of ['start', 'web', 'worker', 'sweep', 'prune', 'build', 'dev', 'bench', 'backup']) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  }
  expect(await runCli(['strat'])).toMatchObject({ code: 1, stderr: expect.stringContaining('start') });
});
