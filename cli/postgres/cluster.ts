import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '@/lib/values/errors';
import { keptValue, readIfPresent } from '../files';
import { LOOPBACK } from '../ports';
import { runProgram } from './run-program';

/** One embedded database's files. */
export type Cluster = {
  folder: string;
  logFile: string;
  portFile: string;
  lockFile: string;
  password: string;
};

export function clusterIn(home: string): Cluster {
  mkdirSync(home, { recursive: true, mode: 0o700 });
  const folder = path.resolve(home, 'postgres');
  return {
    folder,
    logFile: `${folder}.log`,
    portFile: `${folder}.port`,
    lockFile: `${folder}.lock`,
    password: keptValue(`${folder}.password`, () => randomBytes(24).toString('hex')),
  };
}

export function clusterUrl(cluster: Cluster, port: number): string {
  return `postgres://postgres:${cluster.password}@${LOOPBACK}:${port}/postgres`;
}

/** Builds it aside and moves it into place, so that an interrupted first start leaves nothing half made. */
export async function createIfAbsent(cluster: Cluster, durable: boolean): Promise<void> {
  // PostgreSQL refuses a folder that others can read, as a copied one may be.
  if (existsSync(cluster.folder)) return chmodSync(cluster.folder, 0o700);
  const draft = mkdtempSync(`${cluster.folder}.new-`);
  try {
    writeFileSync(path.join(draft, 'password'), cluster.password);
    const initdb = runProgram('initdb', { folder: draft, logFile: cluster.logFile }, (folder) => [
      `--pgdata=${folder}/data`,
      `--pwfile=${folder}/password`,
      '--username=postgres',
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C.UTF-8',
      ...(durable ? [] : ['--no-sync']),
    ]);
    const [exitCode] = await once(initdb, 'exit');
    if (exitCode !== 0) throw startFault(cluster);
    renameSync(path.join(draft, 'data'), cluster.folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export function startFault(cluster: Cluster): UserError {
  const lines = readIfPresent(cluster.logFile)?.trim().split('\n') ?? [];
  const reason = lines.find((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1);
  return new UserError(`The embedded PostgreSQL did not start (${reason}): see ${cluster.logFile}.`);
}
