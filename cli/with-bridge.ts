import { config } from '@/lib/platform/config';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { UserError } from '@/lib/values/errors';
import { provideDatabase } from './database';
import { loadEnvironment } from './environment';
import { migrationsDirectory } from './paths';
import { stopRequested } from './signals';

/** Runs a command that ends by itself, with the settings read and the database and vendors ready. */
export function withBridge<T>(work: () => Promise<T>): Promise<T> {
  return runToEnd(openBridge, work);
}

/** The same with the database alone, left as it was found: not even migrated. */
export function withDatabase<T>(work: () => Promise<T>): Promise<T> {
  return runToEnd(provideDatabase, work);
}

export async function openBridge(cleanup: AsyncDisposableStack): Promise<void> {
  await provideDatabase(cleanup);
  const demo = config().mode === 'demo' ? await import('./demo') : undefined;
  const sandbox = await demo?.provideSandbox(cleanup);
  cleanup.defer(closeConnections);
  await prepareDatabase(migrationsDirectory);
  await demo?.seedDemo(sandbox);
}

async function runToEnd<T>(
  open: (cleanup: AsyncDisposableStack) => Promise<void>,
  work: () => Promise<T>,
): Promise<T> {
  const stop = stopRequested();
  loadEnvironment();
  await using cleanup = new AsyncDisposableStack();
  await open(cleanup);
  const interruption = stop.then((exitCode): never => {
    process.exitCode = exitCode;
    throw new UserError('Stopped before the end.');
  });
  return await Promise.race([interruption, work()]);
}
