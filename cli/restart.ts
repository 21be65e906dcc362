import { nextRestore } from '@/lib/platform/backups/restart';
import { log } from '@/lib/platform/log';

// Taken before the launcher adds the secret and the database's address.
const GIVEN_VARIABLES = { ...process.env };

/** Resolves when it is time to close up: at `stop`, or after a restore, when the process then begins anew. */
export async function untilStopOrRestore(stop: Promise<unknown>): Promise<void> {
  let stopped = false;
  await Promise.race([stop.then(() => (stopped = true)), nextRestore()]);
  if (stopped) return;
  log().info('a backup was restored; starting again');
  // The same process id, so that no service manager or container takes it for the end.
  process.once('exit', () => {
    const args = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
    if (!stopped) process.execve?.(process.execPath, args, GIVEN_VARIABLES);
  });
}
