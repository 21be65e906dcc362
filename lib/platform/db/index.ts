import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { provided } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { processState } from '@/lib/platform/process-state';
import { Prisma, PrismaClient } from './generated/client';

export { Prisma };

/** The client, or a transaction on it. */
export type Db = Prisma.TransactionClient;

// No connection is held across a vendor call, so a few serve many jobs.
const POOL_SIZE = 8;
const CONNECT_TIMEOUT_MS = 15_000;

const connections = processState('pool', () => {
  const created = new pg.Pool({
    connectionString: provided('DATABASE_URL'),
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    // Prisma's adapter reads and writes every time as UTC, whatever zone the server is set to.
    options: '-c TimeZone=UTC',
  });
  // Without listeners, a connection that PostgreSQL drops ends the process.
  created.on('error', (err) => log().warn({ err }, 'database connection lost'));
  created.on('connect', (client) => client.on('error', () => {}));
  return created;
});

const prisma = processState('prisma', () => new PrismaClient({ adapter: new PrismaPg(pool()) }));

export function pool(): pg.Pool {
  return connections.get();
}

export function db(): PrismaClient {
  return prisma.get();
}

/** Never call a vendor, or `db()`, inside: the first holds a connection for minutes, the second can deadlock the pool. */
export function transaction<T>(work: (tx: Db) => Promise<T>): Promise<T> {
  return db().$transaction(work, { maxWait: CONNECT_TIMEOUT_MS, timeout: 120_000 });
}

export async function closeDatabase(): Promise<void> {
  await prisma.peek()?.$disconnect();
  await connections.peek()?.end();
  prisma.set(undefined);
  connections.set(undefined);
}
