// Installs the package outside the checkout, as a user would, and enrolls a demo member through it.
// `npm run test:install` uses the `npm pack` tarball; `-- --git` uses this repository's last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { freePort } from '@/cli/ports';
import type { SandboxState } from '@/sandbox';
import { version } from '../package.json';

const MEMBER = { club: '1001', email: 'morgan.monthly@example.com', phone: '212 555 0142' };
const PATIENCE_MS = 120_000;

const checkout = path.join(import.meta.dirname, '..');
const cwd = mkdtempSync(path.join(tmpdir(), 'gym-bridge-install-'));
const command = path.join(cwd, 'node_modules', '.bin', 'gym-bridge');
// Without the checkout's Node, so that the command has to find one for itself.
const PATH = process.env.PATH?.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);
const env = { PATH, PORT: `${await freePort()}` } as unknown as NodeJS.ProcessEnv;

try {
  npm(cwd, 'install', '--prefix', cwd, '--no-audit', '--no-fund', source());
  assert.equal(execFileSync(command, ['--version'], { cwd, env }).toString().trim(), version);
  assert.match(execFileSync(command, ['--help'], { cwd, env }).toString(), /^Usage: gym-bridge/);
  assert.match(spawnSync(command, ['dev'], { cwd, env }).stderr.toString(), /needs a checkout/);
  await enrollInDemo();
  console.log('The installed command enrolled a demo member.');
} finally {
  rmSync(cwd, { recursive: true, force: true });
}

function npm(folder: string, ...args: string[]): string {
  const options = { cwd: folder, env: { ...process.env, PATH }, encoding: 'utf8' } as const;
  return execFileSync('npm', args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

function source(): string {
  if (process.argv.includes('--git')) return `git+${pathToFileURL(checkout)}`;
  return path.join(cwd, npm(checkout, 'pack', '--silent', '--pack-destination', cwd));
}

async function enrollInDemo(): Promise<void> {
  const bridge = spawn(command, ['start'], { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(bridge, 'exit');
  const url = `http://localhost:${env.PORT}`;
  try {
    await until('the bridge to be ready', async () => (await fetch(`${url}/ready`)).ok);
    for (const page of ['/', '/admin/sign-in']) assert.equal((await fetch(url + page)).status, 200);
    const answer = await fetch(`${url}/api/v1/intakes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ credentials: MEMBER }),
    });
    assert.equal((await answer.json()).status, 'eligible');
    await until('the purchase', holdsContract);
  } finally {
    bridge.kill();
    await exited;
  }
  assert.equal(bridge.exitCode, 0);
}

async function holdsContract(): Promise<boolean> {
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
