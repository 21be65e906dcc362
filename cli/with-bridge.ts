import { linkAttempts } from '@/lib/members/people/link-attempts';
import { config } from '@/lib/platform/config';
import { STAY_LIVE } from '@/lib/platform/config/parse';
import { explainChangedSecret } from '@/lib/platform/secrets/secret-check';
import { followStoredVariables } from '@/lib/platform/secrets/stored-variables';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { beginSetupIfNeeded } from '@/lib/staff/setup/begin';
import { UserError } from '@/lib/values/errors';
import { provideDatabase } from './database';
import { loadEnvironment } from './environment';
import { markDatabaseUsed, provideExistingDatabase } from './missing-database';
import { followDatabaseLive } from './mode';
import { migrationsDirectory } from './paths';
import { stopRequested } from './signals';

/** Runs a command that ends by itself, with the settings read and the database and vendors ready. */
export function withBridge<T>(work: () => Promise<T>): Promise<T> {
  return withBridgeEvenInSetup(async () => {
    if (await isSettingUp()) {
      throw new UserError('Set-up is not finished: run "gym-bridge start", and finish it in the browser.');
    }
    return work();
  });
}

/** The same for a command that acts on no member, and may help to finish set-up. */
export function withBridgeEvenInSetup<T>(work: () => Promise<T>): Promise<T> {
  return runToEnd(openBridge, work);
}

export async function openBridge(cleanup: AsyncDisposableStack, { empty = false } = {}): Promise<void> {
  await (empty ? provideDatabase : provideExistingDatabase)(cleanup);
  if (config().mode === 'demo') await followDatabaseLive();
  const demo = config().mode === 'demo' ? await import('./demo') : undefined;
  const sandbox = await demo?.provideSandbox(cleanup);
  cleanup.defer(closeConnections);
  await prepareDatabase(migrationsDirectory);
  await linkAttempts();
  markDatabaseUsed();
  if (config().raw[STAY_LIVE]) await beginSetupIfNeeded();
  cleanup.defer(await followStoredVariables());
  const changedSecret = await explainChangedSecret();
  if (changedSecret) console.error(`Warning: ${changedSecret}`);
  await demo?.seedDemo(sandbox);
}

/** Runs a command that ends by itself, with the settings read and whatever `open` provides. */
export async function runToEnd<T>(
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
