import { once } from 'node:events';
import { createServer } from 'node:net';
import { LOOPBACK, freePort as preferPort } from '../../cli/ports';

// Below 32768, where Linux starts handing out ports by itself: one of those can be taken while a server is still starting.
const FIRST = 20_000;
const COUNT = 6_000;

/** A port that nothing listens on, and that no other test is given while this process lives. */
export async function freePort(): Promise<number> {
  for (let port = FIRST; port < FIRST + COUNT; port++)
    if ((await claim(port)) && (await preferPort(port)) === port) return port;
  throw new Error('No port is free for a test.');
}

/** Listening on a twin port is a lock between processes, which ends with its holder. */
function claim(port: number): Promise<boolean> {
  const twin = createServer().listen(port + COUNT, LOOPBACK);
  return once(twin.unref(), 'listening').then(
    () => true,
    () => false,
  );
}
