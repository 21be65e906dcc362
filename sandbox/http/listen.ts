import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';

export const loopback = '127.0.0.1';

export type Listener = {
  url: string;
  close(): Promise<void>;
};

export async function listen(
  app: { fetch: Parameters<typeof getRequestListener>[0] },
  port = 0,
): Promise<Listener> {
  // The sandbox shares a process with what it tests, so the global Request and Response stay Node's.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  // Closing an idle socket just as a caller reuses it would be a fault that nobody asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, loopback), 'listening');
  return {
    url: `http://${loopback}:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
