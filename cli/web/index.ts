import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { cliBuild } from '../paths';
import { listenFault } from '../ports';
import type { Service } from '../serve';

/**
 * Starts the built web app in a thread. That costs less memory than a process and cannot be orphaned,
 * yet keeps Next's patched globals, and its own copy of lib, apart from the worker's.
 */
export async function startWeb(): Promise<Service> {
  const { PORT: port, HOST: host } = config();
  const thread = new Worker(path.join(cliBuild, 'web-thread.js'), {
    workerData: { port, host },
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  const [{ error, code }] = await once(thread, 'message');
  if (error) throw listenFault(Object.assign(error, { code }), port, host);

  const crash = (): never => process.exit(1);
  thread.on('error', (err) => log().error({ err }, 'the web server failed')).once('exit', crash);
  return {
    async stop(): Promise<void> {
      thread.off('exit', crash).postMessage('stop');
      await once(thread, 'exit');
    },
  };
}
