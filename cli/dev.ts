// `npm run dev`: the bridge from source. Pages reload as they are edited; the worker needs a restart.
import { config } from '@/lib/platform/config';
import { packageRoot } from './paths';
import { runAndExit } from './run-and-exit';
import { serve } from './serve';
import { startNext } from './web/next-server';

Object.assign(process.env, { NODE_ENV: 'development', TURBOPACK: '1', __NEXT_DEV_SERVER: '1' });

await runAndExit(() =>
  serve({
    worker: true,
    async startWeb() {
      const server = await startNext(packageRoot, { port: config().PORT, host: config().HOST }, true);
      // An open page holds its reload socket for ever, so this does not wait for the drain.
      return { stop: async () => void server.stop() };
    },
  }),
);
