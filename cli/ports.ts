import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { codeOf, UserError } from '@/lib/values/errors';

export const LOOPBACK = '127.0.0.1';

/** `preferred` if nothing listens there, else any free port on loopback. */
export function freePort(preferred = 0): Promise<number> {
  return probe(preferred, LOOPBACK).catch(() => probe(0, LOOPBACK));
}

export async function assertCanListen(port: number, host: string): Promise<void> {
  await probe(port, host).catch((error: unknown) => {
    throw listenFault(error, port, host);
  });
}

export function listenFault(error: unknown, port: number, host: string): unknown {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return new UserError(`Port ${port} is in use: stop what is listening there, or set PORT to another.`);
    case 'EACCES':
      return new UserError(`This user may not listen on port ${port}: set PORT to 1024 or higher.`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new UserError(`HOST must be an address of this machine, and ${host} is not.`);
    default:
      return error;
  }
}

async function probe(port: number, host: string): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const taken = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return taken;
}
