import { globSync } from 'node:fs';
import { readIfPresent } from '@/cli/files';

// Read from Linux's /proc.

function megabytes(pid: number, file: string, field: string): number {
  const line = new RegExp(`^${field}:\\s+(\\d+) kB`, 'm').exec(read(`/proc/${pid}/${file}`));
  return Number(line?.[1] ?? 0) / 1024;
}

// A process can end between being listed and being read.
function read(file: string): string {
  try {
    return readIfPresent(file) ?? '';
  } catch {
    return '';
  }
}

/** The most that the process has had resident so far. */
export const peakMegabytes = (pid: number): number => megabytes(pid, 'status', 'VmHWM');

/** The proportional set size of a process and its descendants, which counts each shared page once. */
export function treeMegabytes(root: number): number {
  const children = globSync('/proc/[0-9]*/status').flatMap((file) =>
    read(file).includes(`\nPPid:\t${root}\n`) ? [Number(file.split('/')[2])] : [],
  );
  return children.reduce((sum, child) => sum + treeMegabytes(child), megabytes(root, 'smaps_rollup', 'Pss'));
}
