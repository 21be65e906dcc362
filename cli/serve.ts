import path from 'node:path';
import { requestFirstBackup } from '@/lib/platform/backups/request';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { acceptSecret } from '@/lib/platform/secrets/secret-check';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import { hasAdmin } from '@/lib/staff/setup/begin';
import { createSetupLink } from '@/lib/staff/setup/link';
import { UserError } from '@/lib/values/errors';
import { printBanner } from './banner';
import { dataFolder, loadEnvironment, setVariables } from './environment';
import { stayLive } from './mode';
import { assertCanListen, LOOPBACK } from './ports';
import { lockHolder, tryLock } from './process-lock';
import { untilStopOrRestore } from './restart';
import { stopRequested } from './signals';
import { openBridge } from './with-bridge';
import { startWorkerAfterSetup } from './worker-after-setup';

export type Service = { stop(): Promise<void> };
type Parts = { startWeb?: () => Promise<Service>; worker?: boolean; live?: boolean; empty?: boolean };

/** Runs the web server, the worker or both until a signal comes, and then lets them finish their work. */
export async function serve({ startWeb, worker, live, empty }: Parts): Promise<void> {
  const stop = stopRequested();
  loadEnvironment({ live });

  await using cleanup = new AsyncDisposableStack();
  if (startWeb && worker) cleanup.defer(claimDataFolder());
  if (startWeb) await assertCanListen(config().PORT, listenHost());
  if (live) stayLive();
  await openBridge(cleanup, { empty });
  setVariables({ HOST: listenHost() });
  await acceptSecret();

  const services: Service[] = [];
  cleanup.defer(() => stopTogether(services));
  const setupLink = startWeb && (await provideFirstAdmin());
  if (worker) await requestFirstBackup();
  if (worker) services.push(await startWorkerAfterSetup());
  if (startWeb) services.push(await startWeb());
  await printBanner({ web: Boolean(startWeb), setupLink });

  await untilStopOrRestore(stop);
  log().info('stopping once the work under way is done');
}

function listenHost(): string {
  return config().mode === 'demo' ? LOOPBACK : config().HOST;
}

/** Makes the first admin from the variables, or else returns the link on which set-up makes one. */
async function provideFirstAdmin(): Promise<string | undefined> {
  const { ADMIN_EMAIL, ADMIN_PASSWORD } = config();
  if (!(ADMIN_EMAIL && ADMIN_PASSWORD) && (await isSettingUp()) && !(await hasAdmin()))
    return createSetupLink();
  await (await import('@/lib/platform/auth/first-admin')).ensureFirstAdmin();
}

function claimDataFolder(): () => void {
  const file = path.join(dataFolder(), 'start.lock');
  const release = tryLock(file);
  if (release) return release;
  throw new UserError(
    `Gym Bridge is already running on ${dataFolder()} (process ${lockHolder(file)}): stop it, or set another DATA_DIR.`,
  );
}

async function stopTogether(services: Service[]): Promise<void> {
  await Promise.all(
    services.map((service) => service.stop().catch((err) => log().error({ err }, 'could not stop cleanly'))),
  );
}
