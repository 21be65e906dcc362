import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { PEER_HEADER } from '@/lib/platform/http/client-address';
import { noticeForwarding } from '@/lib/platform/http/forwarding';
import type { Service } from '../serve';

export type Address = { port: number; host: string };
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

// Longer than the minute that proxies keep an idle connection, so that they never reuse one being closed.
const KEEP_ALIVE_MS = 65_000;
const DRAIN_LIMIT_MS = 30_000;
const IDLE_CHECK_MS = 50;

/** Listens, tells handlers who is really calling, and stops by letting open requests finish. */
export async function startHttpServer(
  { port, host }: Address,
  prepare: (server: Server) => Promise<Handler>,
): Promise<Service> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const handle = await prepare(server);
  const working = new Set<Promise<void>>();
  server.on('request', (request, response) => {
    noticeForwarding(request.headers);
    nameThePeer(request);
    const work = handle(request, response).catch((error: unknown) => {
      console.error(error);
      response.destroy();
    });
    working.add(work);
    void work.then(() => working.delete(work));
  });
  await once(server.listen(port, host), 'listening');

  return {
    async stop(): Promise<void> {
      const idle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
      const limit = Promise.withResolvers<void>();
      const timer = setTimeout(limit.resolve, DRAIN_LIMIT_MS);
      // A handler goes on after its visitor has left, so closed connections are not enough.
      await Promise.race([limit.promise, once(server.close(), 'close').then(() => Promise.all(working))]);
      clearInterval(idle);
      clearTimeout(timer);
      server.closeAllConnections();
    },
  };
}

/** Replaces whatever the visitor sent under that name, in both of the forms that a handler may read. */
function nameThePeer(request: IncomingMessage): void {
  const peer = request.socket.remoteAddress ?? '';
  request.headers[PEER_HEADER] = peer;
  const others = request.rawHeaders.filter((_, at, all) => all[at - (at % 2)]?.toLowerCase() !== PEER_HEADER);
  request.rawHeaders = [...others, PEER_HEADER, peer];
}
