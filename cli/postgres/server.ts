import { rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readIfPresent, replaceFile } from '../files';
import { freePort, LOOPBACK } from '../ports';
import { processIdentity } from '../process-lock';
import { type Cluster, createIfAbsent, startFault } from './cluster';
import { runProgram } from './run-program';

export type ServerSettings = Record<string, string | number>;
type Running = { pid: number; port: number; ready: boolean };

const POLL_MS = 25;
const DEFAULTS: ServerSettings = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  // Sized for a 512 MB host. The system's file cache does the rest.
  shared_buffers: '32MB',
  io_method: 'sync',
  max_logical_replication_workers: 0,
  jit: 'off',
  random_page_cost: 1.1,
  max_wal_size: '256MB',
  // Keeps the log short, and members' data out of it.
  log_checkpoints: 'off',
  log_error_verbosity: 'terse',
  log_min_error_statement: 'panic',
};

/** The server that runs on the cluster now, whoever started it. */
export function runningServer(cluster: Cluster): Running | undefined {
  const [pidLine, , , port, , , , status] = readIfPresent(pidFile(cluster))?.split('\n') ?? [];
  const pid = Number(pidLine);
  if (!(pid > 0 && processIdentity(pid))) return undefined;
  const isPostgres = readIfPresent(`/proc/${pid}/comm`)?.startsWith('postgres') ?? true;
  return isPostgres ? { pid, port: Number(port), ready: status?.trim() === 'ready' } : undefined;
}

/** Starts the server unless it is up, and returns its port. `port` is for a restart under open pools. */
export async function ensureServer(
  cluster: Cluster,
  settings: ServerSettings,
  port?: number,
): Promise<number> {
  while (runningServer(cluster)?.ready === false) await sleep(POLL_MS);
  const running = runningServer(cluster);
  if (running) return running.port;

  await createIfAbsent(cluster, settings.fsync !== 'off');
  // PostgreSQL would take whichever process has the old id by now for a running server.
  rmSync(pidFile(cluster), { force: true });
  const chosen = port ?? (await freePort(Number(readIfPresent(cluster.portFile) ?? 0)));
  replaceFile(cluster.portFile, `${chosen}`);
  const server = runProgram('postgres', cluster, (folder) => [
    '-D',
    folder,
    ...Object.entries({ ...DEFAULTS, ...settings, port: chosen }).map(
      ([name, value]) => `--${name}=${value}`,
    ),
  ]);
  let ended = false;
  for (const event of ['exit', 'error']) server.once(event, () => (ended = true));
  server.unref();
  while (!runningServer(cluster)?.ready) {
    if (ended) throw startFault(cluster);
    await sleep(POLL_MS);
  }
  return chosen;
}

/** SIGINT is PostgreSQL's fast, clean stop; SIGQUIT ends it as a crash would. */
export async function stopServer(cluster: Cluster, signal: NodeJS.Signals = 'SIGINT'): Promise<void> {
  const running = runningServer(cluster);
  if (!running) return;
  process.kill(running.pid, signal);
  while (processIdentity(running.pid)) await sleep(POLL_MS);
}

function pidFile(cluster: Cluster): string {
  return path.join(cluster.folder, 'postmaster.pid');
}
