import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '@/lib/platform/log';
import { refreshStoredVariables } from '@/lib/platform/secrets/stored-variables';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import type { Service } from './serve';

const LOOK_MS = 1000;

/** Starts the worker now, or once set-up is done. Until then no job runs, so nothing acts on half the settings. */
export async function startWorkerAfterSetup(): Promise<Service> {
  const { startWorker } = await import('@/jobs/worker');
  if (!(await isSettingUp())) return startWorker();

  let isStopped = false;
  async function startWhenDone(): Promise<Service | undefined> {
    for (; !isStopped; await sleep(LOOK_MS)) {
      // A database that is away for a moment is asked again.
      if (await isSettingUp().catch(() => true)) continue;
      await refreshStoredVariables();
      return startWorker();
    }
  }
  const worker = startWhenDone().catch((err: unknown): never => {
    log().error({ err }, 'the worker could not start');
    process.exit(1);
  });
  return {
    async stop(): Promise<void> {
      isStopped = true;
      await (await worker)?.stop();
    },
  };
}
