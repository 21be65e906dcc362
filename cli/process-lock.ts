import { existsSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '@/lib/values/errors';
import { createOnce, readIfPresent } from './files';

const RETRY_MS = 50;
// In /proc/PID/stat, counted from the field after the command's name.
const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

/**
 * Names one life of a process, or is undefined once it has ended. The id alone will not do:
 * after a reboot, or in a new container, another process has it.
 */
export function processIdentity(pid: number): string | undefined {
  if (!existsSync('/proc/self/stat')) return canSignal(pid) ? `${pid}` : undefined;
  const fields = readIfPresent(`/proc/${pid}/stat`)?.split(') ').at(-1)?.split(' ');
  return fields && fields[STATE_FIELD] !== 'Z' ? `${pid} ${fields[START_TIME_FIELD]}` : undefined;
}

/** The living process that holds the lock. A killed process holds nothing. */
export function lockHolder(file: string): number | undefined {
  const identity = readIfPresent(file);
  const pid = Number.parseInt(identity ?? '', 10);
  return pid > 0 && processIdentity(pid) === identity ? pid : undefined;
}

/** Takes the lock and returns its release, or undefined if a living process holds it. */
export function tryLock(file: string): (() => void) | undefined {
  if (existsSync(file)) {
    if (lockHolder(file)) return undefined;
    clearAbandoned(file);
  }
  return createOnce(file, processIdentity(process.pid) ?? '')
    ? () => rmSync(file, { force: true })
    : undefined;
}

export async function withLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  let release = tryLock(file);
  while (!release) {
    await sleep(RETRY_MS);
    release = tryLock(file);
  }
  try {
    return await work();
  } finally {
    release();
  }
}

// Under a lock of its own, or the slower of two processes would remove the lock that the faster just took.
function clearAbandoned(file: string): void {
  const release = tryLock(`${file}.clearing`);
  if (!release) return;
  if (existsSync(file) && !lockHolder(file)) rmSync(file, { force: true });
  release();
}

function canSignal(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
