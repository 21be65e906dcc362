import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP relay in front of a database, which counts its connections and can leave them open but silent. */
export async function startRelay(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  const live = new Set();

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    sockets.add(near.on('error', () => {}));
    if (relay.isRefusing) return near.destroy();
    const far = connect({ host: target.hostname, port: Number(target.port), noDelay: true });
    sockets.add(far.on('error', () => {}));
    const link = { near, far };
    live.add(link);
    relay.mostAtOnce = Math.max(relay.mostAtOnce, live.size);
    near.pipe(far).pipe(near);
    near.on('end', () => live.delete(link));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const relay = {
    url: Object.assign(new URL(target), { port: server.address().port }).href,
    mostAtOnce: 0,
    /** While true, new connections are dropped. */
    isRefusing: false,
    /** Neither end of an open connection hears anything again, not even that the other has closed. */
    silence() {
      for (const { near, far } of live) {
        near.unpipe(far);
        far.unpipe(near);
      }
      live.clear();
    },
    async [Symbol.asyncDispose]() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
  return relay;
}
