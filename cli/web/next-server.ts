import { createRequire } from 'node:module';
import path from 'node:path';
import { migrationsFolder } from '@/lib/platform/backups/schema';
import { migrationsDirectory } from '../paths';
import type { Service } from '../serve';
import { type Address, startHttpServer } from './http-server';

type NextStart = typeof import('next/dist/server/lib/start-server');

/** Serves the Next.js app in `dir` from our own HTTP server: Next's hides the socket and exits on signals. */
export function startNext(dir: string, address: Address, isDev: boolean): Promise<Service> {
  const { port, host } = address;
  const hostname = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  migrationsFolder.set(migrationsDirectory);
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  // Where Next calls itself to render the page that an action redirects to.
  process.env.__NEXT_PRIVATE_ORIGIN = `http://${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}`;

  const require = createRequire(path.join(dir, 'package.json'));
  require('next');
  const { getRequestHandlers }: NextStart = require('next/dist/server/lib/start-server');
  return startHttpServer(address, async (server) => {
    const next = await getRequestHandlers({
      dir,
      port,
      hostname,
      isDev,
      server,
      onDevServerCleanup: undefined,
    });
    if (isDev) server.on('upgrade', next.upgradeHandler);
    return async (request, response) => void (await next.requestHandler(request, response));
  });
}
