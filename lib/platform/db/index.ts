import { isMainThread } from 'node:worker_threads';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { config, provided } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { processState } from '@/lib/platform/process-state';
import { budgetOf } from './budget';
import { poolOptions } from './connection';
import { Prisma, PrismaClient } from './generated/client';
import { CONNECT_TIMEOUT_MS } from './options';

export { Prisma };

/** The client, or a transaction on it. */
export type Db = Prisma.TransactionClient;

const connections = processState('pool', () => {
  const { main, web } = budgetOf(config().DATABASE_POOL_SIZE);
  const created = new pg.Pool(poolOptions(provided('DATABASE_URL'), isMainThread ? main : web));
  // With no listener, a connection that PostgreSQL drops ends the process.
  return created.on('error', (err) => log().warn({ err }, 'database connection lost'));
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
