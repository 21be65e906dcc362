import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { handOver, serverAccount } from './account';
import { programPath } from './binaries';

/**
 * Runs a PostgreSQL program on `folder`, with its output in `logFile`. `args` gets the name by which
 * the program knows that folder: root passes it already open, as the account may not enter its parents.
 */
export function runProgram(
  name: 'initdb' | 'postgres',
  { folder, logFile }: { folder: string; logFile: string },
  args: (folder: string) => string[],
): ChildProcess {
  const account = serverAccount(folder);
  if (account) handOver(folder, account);
  const program = programPath(name, account);
  const output = openSync(logFile, 'w', 0o600);
  const opened = openSync(folder, 'r');
  try {
    return spawn(program, args(account && process.platform === 'linux' ? '/proc/self/fd/3' : folder), {
      ...account,
      cwd: '/',
      env: { PATH: process.env.PATH, LC_ALL: 'C' } as unknown as NodeJS.ProcessEnv,
      stdio: ['ignore', output, output, opened],
      // In its own process group, so that Ctrl-C does not end it before the worker has drained.
      detached: true,
    });
  } finally {
    closeSync(output);
    closeSync(opened);
  }
}
