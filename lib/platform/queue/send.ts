import { randomUUID } from 'node:crypto';
import { type ConstructorOptions, fromPrisma, type PgBoss } from 'pg-boss';
import { provided } from '@/lib/platform/config';
import { type Db, Prisma } from '@/lib/platform/db';
import { querySpare } from '@/lib/platform/db/spare';
import { processState } from '@/lib/platform/process-state';
import { startBoss } from './boss';
import type { JobData, QueueName } from './queues';

// The sender reads the list of queues while its caller holds a transaction, so the pool may have nothing to lend.
const SENDER_OPTIONS: ConstructorOptions = {
  db: { executeSql: (text, values) => querySpare(provided('DATABASE_URL'), text, values) },
};

const sender = processState<Promise<PgBoss>>('job-sender', () =>
  startBoss(SENDER_OPTIONS).catch((error: unknown) => {
    sender.set(undefined);
    throw error;
  }),
);

type Options = { id?: string; delayMs?: number; priority?: number };

/** Queues a job inside the caller's transaction, so that a rollback leaves none. Returns its id. */
export async function sendJob<Name extends QueueName>(
  tx: Db,
  name: Name,
  data: JobData[Name],
  { id = randomUUID(), delayMs = 0, priority = 0 }: Options = {},
): Promise<string> {
  const boss = await sender.get();
  await boss.send(name, data, { id, priority, db: fromPrisma(tx), startAfter: Math.ceil(delayMs) / 1000 });
  return id;
}

/** SQL for the jobs that are waiting or running. A record that names any other job has been dropped. */
export const LIVE_JOB_IDS = Prisma.sql`(SELECT id FROM pgboss.job WHERE state <= 'active')`;

export async function closeSender(): Promise<void> {
  const boss = await sender.peek()?.catch(() => undefined);
  sender.set(undefined);
  await boss?.stop({ graceful: false });
}
