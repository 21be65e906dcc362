import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { serverAccount } from '@/cli/postgres/account';
import { configure } from '@/lib/platform/config';
import { withConnection } from '@/lib/platform/db/connection';
import { startSandbox } from '@/sandbox';
import { createDatabase } from '@/tests/support/database';
import {
  cleanUp,
  freePort,
  liveVariables,
  SANDBOX_SETTINGS,
  startCli,
  workFolder,
} from '@/tests/support/processes';
import { refusalOf, submitMembers, welcomed } from './support';

const PGBOUNCER = '/usr/sbin/pgbouncer';

beforeEach(({ skip }) =>
  skip(!existsSync(PGBOUNCER), 'PgBouncer is not installed: apt-get install pgbouncer'),
);
afterEach(cleanUp);

/** Returns the URL of a new database, through a PgBouncer with these settings. */
async function startPgBouncer(settings) {
  const url = new URL(await createDatabase());
  const [folder, port] = [workFolder(), await freePort()];
  const files = {
    'users.txt': `"${url.username}" "${url.password}"`,
    'pgbouncer.ini': `[databases]\n* = host=${url.hostname} port=${url.port}\n[pgbouncer]
listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = md5\nauth_file = users.txt\n${settings}\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(path.join(folder, name), text);
    chmodSync(path.join(folder, name), 0o644);
  }
  // Like PostgreSQL, it will not run as root.
  chmodSync(folder, 0o755);
  const pooler = spawn(PGBOUNCER, ['pgbouncer.ini'], { cwd: folder, ...serverAccount(folder) });
  const exited = once(pooler, 'exit');
  onTestFinished(async () => void (pooler.kill('SIGKILL') && (await exited)));
  let log = '';
  pooler.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toContain('process up');
  return Object.assign(url, { port }).href;
}

test('session mode works, for a long statement too', async () => {
  const url = await startPgBouncer('pool_mode = session');
  expect(await refusalOf(`${url}?options=-c%20work_mem%3D7MB`)).toContain('remove the options parameter');
  configure({ JOB_HEARTBEAT_SECONDS: '1' });
  expect((await withConnection(url, (client) => client.query('SELECT pg_sleep(2)'))).rowCount).toBe(1);

  const sandbox = await startSandbox();
  onTestFinished(() => sandbox.close());
  const bridge = await startCli('start', { ...liveVariables(sandbox, url), ...SANDBOX_SETTINGS });
  await submitMembers(bridge, sandbox, ['first', 'second']);
  await welcomed(sandbox, ['first', 'second']);
});

test.each([
  'pool_mode = transaction',
  'pool_mode = transaction\nserver_round_robin = 1\nmin_pool_size = 2',
  'pool_mode = statement',
])('%j is refused at every start', async (settings) => {
  const url = await startPgBouncer(settings);
  for (let start = 0; start < 3; start += 1)
    expect(await refusalOf(url)).toContain('set pool_mode = session');
});
