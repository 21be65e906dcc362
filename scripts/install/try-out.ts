import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SandboxState } from '@/sandbox';
import { freePort } from '@/tests/support/ports';

/** `folder` holds all that was installed, and `command` runs with nothing on its path but `PATH`. */
export type Installed = { folder: string; command: string; PATH: string };
type Running = { url: string; printed(): string };

const MEMBER = { club: '1001', email: 'morgan.monthly@example.com', phone: '212 555 0142' };
const PATIENCE_MS = 120_000;

export function enrollInDemo(installed: Installed, cwd: string): Promise<void> {
  return whileRunning(installed, cwd, ['start'], {}, async ({ url }) => {
    await until('the bridge to be ready', async () => (await fetch(`${url}/ready`)).ok);
    for (const page of ['/', '/admin/sign-in']) assert.equal((await fetch(url + page)).status, 200);
    const answer = await fetch(`${url}/api/v1/intakes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ credentials: MEMBER }),
    });
    assert.equal((await answer.json()).status, 'eligible');
    await until('the purchase', () => holdsContract(cwd));
  });
}

/** Starts as compose.yaml does, with no credentials. */
export function offerSetup(installed: Installed, cwd: string): Promise<void> {
  const variables = { APP_URL: 'https://bridge.example.com', TRUSTED_PROXY_HOPS: '1', HOST: '127.0.0.1' };
  return whileRunning(installed, cwd, ['start', '--live'], variables, ({ printed }) =>
    until('the set-up link', async () => printed().includes(`${variables.APP_URL}/admin/welcome?token=`)),
  );
}

async function whileRunning(
  { command, PATH }: Installed,
  cwd: string,
  args: string[],
  variables: Record<string, string>,
  check: (running: Running) => Promise<void>,
): Promise<void> {
  const PORT = `${await freePort()}`;
  const env = { ...variables, PATH, PORT } as unknown as NodeJS.ProcessEnv;
  const bridge = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(bridge, 'exit');
  let output = '';
  bridge.stdout.on('data', (text) => {
    output += text;
  });
  try {
    await check({ url: `http://localhost:${PORT}`, printed: () => output });
  } finally {
    bridge.kill();
    await exited;
  }
  assert.equal(bridge.exitCode, 0);
}

async function holdsContract(cwd: string): Promise<boolean> {
  const { SANDBOX_URL } = JSON.parse(readFileSync(path.join(cwd, '.data/demo/sandbox.variables'), 'utf8'));
  const { clients }: SandboxState = await (await fetch(`${SANDBOX_URL}/state`)).json();
  return clients.some(({ email, contracts }) => email === MEMBER.email && contracts.length > 0);
}

async function until(what: string, check: () => Promise<boolean>): Promise<void> {
  const deadline = AbortSignal.timeout(PATIENCE_MS);
  while (!(await check().catch(() => false))) {
    assert(!deadline.aborted, `Gave up waiting for ${what}.`);
    await sleep(250);
  }
}
