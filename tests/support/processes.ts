import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { packageRoot } from '../../cli/paths';
import { clusterIn } from '../../cli/postgres/cluster';
import { stopServer } from '../../cli/postgres/server';
import type { Sandbox } from '../../sandbox';
import { freePort } from './ports';

// These run the built command, so `npm run build` comes first. Typed, because the benchmark uses them too.

export type Variables = Record<string, string>;
type Options = Omit<SpawnOptions, 'cwd' | 'stdio'> & { node?: string; bin?: string; cwd?: string };

export { freePort };

export const ADMIN = { email: 'owner@example.com', password: 'a-password-for-tests' };

/** Variables for a live-mode bridge on a sandbox, with short waits and no limits. Panel settings are left unset. */
export function liveVariables(sandbox: Sandbox, databaseUrl: string): Variables {
  return {
    ...sandbox.env,
    DATABASE_URL: databaseUrl,
    HOST: '127.0.0.1',
    APP_SECRET: 'a-secret-shared-by-test-processes',
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
    ERROR_NOTIFIER_FROM: 'Gym Bridge <bridge@example.com>',
    LOG_LEVEL: 'warn',
    JOB_RETRY_DELAY_SECONDS: '0.01',
    BREAKER_COOLDOWN_SECONDS: '0.2',
    ELIGIBILITY_SUSPEND_DELAY_MS: '0',
    INTAKE_RATE_PER_IP: '1000000',
    INTAKE_RATE_PER_EMAIL: '1000000',
    ABC_RATE_PER_MINUTE: '1000000',
    MBO_RATE_PER_MINUTE: '1000000',
  };
}

/** The sandbox's clubs, contract and an alert recipient as variables, which locks them in the panel. */
export { DEMO_VARIABLES as SANDBOX_SETTINGS } from '../../cli/demo-settings';

const running = new Set<ChildProcess>();
const folders: string[] = [];
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** An empty folder to run in, so that no .env or data of the developer's is touched. `cleanUp` removes it. */
export function workFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'gym-bridge-run-'));
  folders.push(folder);
  return folder;
}

/** Runs `gym-bridge ...args` with only the given variables. `options` are spawn's, plus `node` and `bin`. */
export function spawnCli(args: string[], env: Variables = {}, options: Options = {}) {
  const { node = process.execPath, bin = path.join(packageRoot, 'cli/bin.js'), cwd = workFolder() } = options;
  const child = spawn(node, [bin, ...args], {
    ...options,
    cwd,
    env: { PATH: process.env.PATH, ...env } as unknown as NodeJS.ProcessEnv,
  });
  running.add(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const exited = once(child, 'close').then(([code, signal]) => {
    running.delete(child);
    return { code, signal, ...output };
  });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  /** Resolves once standard output holds the text, and fails if the process ends first. */
  const printed = (text: string) =>
    new Promise<void>((resolve, reject) => {
      const check = () => output.stdout.includes(text) && resolve();
      check();
      child.stdout.on('data', check);
      exited.then(() => reject(new Error(`gym-bridge ${args[0]} ended early:\n${output.stderr}`)));
    });
  return { pid: child.pid, cwd, output, exited, printed, stop, kill: () => stop('SIGKILL') };
}

/** Runs a command to its end: `{ code, stdout, stderr }`. */
export function runCli(args: string[], env?: Variables, options?: Options) {
  return spawnCli(args, env, options).exited;
}

/** Starts `start`, `web` or `worker`, on a free port unless PORT is given, and waits until it is ready. */
export async function startCli(command: string, env: Variables = {}, options: Options = {}) {
  const PORT = env.PORT ?? `${await freePort()}`;
  const started = spawnCli([command], { ...env, PORT }, options);
  await started.printed('is running');
  return { ...started, url: `http://localhost:${PORT}` };
}

/** Kills every process still running, and any embedded database that they left, and removes their folders. */
export async function cleanUp() {
  await Promise.all([...running].map((child) => child.kill('SIGKILL') && once(child, 'exit')));
  for (const folder of folders.splice(0)) {
    for (const pidFile of globSync('.data/*/postgres/postmaster.pid', { cwd: folder })) {
      await stopServer(clusterIn(path.join(folder, pidFile, '../..')), 'SIGQUIT');
    }
    rmSync(folder, { recursive: true, force: true });
  }
}
