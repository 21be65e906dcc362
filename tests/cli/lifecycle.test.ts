import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { DEMO_ADMIN } from '@/cli/demo-settings';
import { credentials } from '@/sandbox/credentials';
import { ADMIN, cleanUp, freePort, runCli, startCli, workFolder } from '../support/processes';
import { embeddedIn, sandboxVariablesIn, statusOf } from './support';

// A first start makes a database cluster and invents a history, so it is done once, and each test gets a copy.
let used;
beforeAll(async () => {
  used = mkdtempSync(path.join(tmpdir(), 'gym-bridge-used-'));
  await (await startCli('start', {}, { cwd: used })).stop();
});
afterEach(cleanUp);
afterAll(() => rmSync(used, { recursive: true }));

function usedDemoFolder() {
  const folder = workFolder();
  // Node's own copy would not keep the database's owner.
  execFileSync('cp', ['-Rp', path.join(used, '.data'), folder]);
  return folder;
}

const MARK = `INSERT INTO settings (key, value) VALUES ('mark', '"kept"')`;
const READ_MARK = `SELECT value FROM settings WHERE key = 'mark'`;

test('the demo keeps its data through Ctrl-C, a SIGKILL and a crash of PostgreSQL', async () => {
  const cwd = usedDemoFolder();
  const database = embeddedIn(cwd);
  const first = await startCli('start', {}, { cwd, detached: true });
  expect(first.output.stdout).toContain(`${DEMO_ADMIN.email} / ${DEMO_ADMIN.password}`);
  expect(first.output.stdout).toContain('morgan.monthly@example.com');
  expect(statSync(path.join(cwd, '.data/app-secret')).mode & 0o777).toBe(0o600);
  await database.query(MARK);

  const refused = await runCli(['start'], { PORT: `${await freePort()}` }, { cwd });
  expect(refused.code).toBe(1);
  expect(refused.stderr).toMatch(new RegExp(`^Gym Bridge is already running on .*process ${first.pid}.*\n$`));

  // As a terminal does: to the whole process group.
  process.kill(-first.pid, 'SIGINT');
  expect((await first.exited).code).toBe(0);
  expect(database.server()).toBeUndefined();

  await (await startCli('start', {}, { cwd })).kill();
  const third = await startCli('start', {}, { cwd });
  const crashed = database.server().pid;
  process.kill(crashed, 'SIGKILL');
  await expect.poll(() => database.server()?.ready && database.server().pid !== crashed).toBe(true);
  expect(await database.query(READ_MARK)).toEqual([{ value: 'kept' }]);
  await expect.poll(() => statusOf(`${third.url}/admin/sign-in`)).toBe(200);

  expect((await third.stop()).code).toBe(0);
  expect(database.server()).toBeUndefined();
});

test('web and worker share one database and sandbox, which last until both have stopped', async () => {
  const cwd = usedDemoFolder();
  const database = embeddedIn(cwd);
  const web = await startCli('web', {}, { cwd });
  const worker = await startCli('worker', {}, { cwd });
  const { pid } = database.server();
  const sandboxState = `${sandboxVariablesIn(cwd).SANDBOX_URL}/state`;

  await web.stop();
  expect(database.server().pid).toBe(pid);
  await expect.poll(() => statusOf(sandboxState)).toBe(200);

  await worker.stop();
  expect(database.server()).toBeUndefined();
  expect(await statusOf(sandboxState)).toBe('no answer');
});

test('the demo stays on loopback, and away from addresses in the environment', async () => {
  let connections = 0;
  const real = createServer((socket) => socket.destroy(void connections++)).listen(0, '127.0.0.1');
  await once(real, 'listening');
  const address = `127.0.0.1:${real.address().port}`;
  const env = {
    // If this were obeyed, nothing would answer at the demo's own address.
    HOST: '127.0.0.2',
    ABC_BASE: `http://${address}`,
    MBO_BASE: `http://${address}`,
    SMTP_URL: `smtp://${address}`,
  };
  const demo = await startCli('start', env, { cwd: usedDemoFolder() });

  const member = { club: '1001', email: 'frankie.failure@example.com', phone: '2125550142' };
  await fetch(`${demo.url}/api/v1/intakes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ credentials: member }),
  });
  const mail = async () =>
    (await (await fetch(`${sandboxVariablesIn(demo.cwd).SANDBOX_URL}/state`)).json()).mail;
  await expect.poll(async () => JSON.stringify(await mail())).toContain(member.email);
  expect(connections).toBe(0);
  real.close();
});

test('live mode has a database of its own, no default admin, and warns that it has no mail', async () => {
  const cwd = usedDemoFolder();
  const nowhere = `http://127.0.0.1:${await freePort()}`;
  const live = { ...credentials, ABC_BASE: nowhere, MBO_BASE: nowhere, HOST: '127.0.0.1' };

  const refused = await runCli(['web'], { ...live, PORT: `${await freePort()}` }, { cwd });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/^There is no admin yet.*\n$/) });
  expect(embeddedIn(cwd, 'live').server()).toBeUndefined();

  const web = await startCli(
    'web',
    { ...live, ADMIN_EMAIL: ADMIN.email, ADMIN_PASSWORD: ADMIN.password },
    { cwd },
  );
  const { stdout, stderr } = await web.stop();
  expect(stderr).toContain('SMTP_URL is not set');
  expect(stdout + stderr).not.toContain(ADMIN.password);
});
