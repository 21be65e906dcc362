import path from 'node:path';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { UserError } from '@/lib/values/errors';
import { printBanner } from './banner';
import { dataFolder, loadEnvironment, setVariables } from './environment';
import { assertCanListen, LOOPBACK } from './ports';
import { lockHolder, tryLock } from './process-lock';
import { stopRequested } from './signals';
import { openBridge } from './with-bridge';

export type Service = { stop(): Promise<void> };
type Parts = { startWeb?: () => Promise<Service>; worker?: boolean };

/** Runs the web server, the worker or both until a signal comes, and then lets them finish their work. */
export async function serve({ startWeb, worker }: Parts): Promise<void> {
  const stop = stopRequested();
  loadEnvironment();
  if (config().mode === 'demo') setVariables({ HOST: LOOPBACK });

  await using cleanup = new AsyncDisposableStack();
  if (startWeb && worker) cleanup.defer(claimDataFolder());
  if (startWeb) await assertCanListen(config().PORT, config().HOST);
  await openBridge(cleanup);

  const services: Service[] = [];
  cleanup.defer(() => stopTogether(services));
  if (startWeb) await (await import('@/lib/platform/auth/first-admin')).ensureFirstAdmin();
  if (worker) services.push(await (await import('@/jobs/worker')).startWorker());
  if (startWeb) services.push(await startWeb());
  await printBanner({ web: Boolean(startWeb) });

  await stop;
  log().info('stopping once the work under way is done');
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
