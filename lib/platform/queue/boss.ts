import { type ConstructorOptions, PgBoss } from 'pg-boss';
import { config, provided } from '@/lib/platform/config';
import { pool } from '@/lib/platform/db';
import { budgetOf } from '@/lib/platform/db/budget';
import { poolOptions } from '@/lib/platform/db/connection';
import { log } from '@/lib/platform/log';
import { QUEUES } from './queues';

const SHORTEST_HEARTBEAT_SECONDS = 10;

/** An instance that neither migrates, supervises nor schedules unless `options` say so. */
export async function startBoss(options: ConstructorOptions): Promise<PgBoss> {
  const boss = new PgBoss({
    migrate: false,
    supervise: false,
    schedule: false,
    registerInstance: false,
    ...options,
  });
  // With no listener, a lost connection would end the process.
  boss.on('error', (err) => log().warn({ err }, 'job queue error'));
  try {
    return await boss.start();
  } catch (error) {
    await boss.stop({ graceful: false });
    throw error;
  }
}

/** A pool of its own keeps the lanes' many fetches from holding up the jobs' queries, where the budget allows one. */
export function workerConnections(): ConstructorOptions {
  const { queue, listen } = budgetOf(config().DATABASE_POOL_SIZE);
  if (queue === 0) return { db: { executeSql: (text, values) => pool().query(text, values) } };
  return { ...ownPool(queue), useListenNotify: listen > 0 };
}

function ownPool(max: number): ConstructorOptions {
  // pg-boss hands these to pg as they are, though its type lists only some.
  return poolOptions(provided('DATABASE_URL'), max) as ConstructorOptions;
}

export async function installQueues(): Promise<void> {
  const boss = await startBoss({ ...ownPool(1), migrate: true });
  // Handlers reschedule vendor failures themselves. These retries are for a killed worker or a lost database.
  const options = {
    notify: true,
    retryLimit: 5,
    retryDelay: 1,
    retryBackoff: true,
    heartbeatSeconds: Math.max(config().JOB_HEARTBEAT_SECONDS, SHORTEST_HEARTBEAT_SECONDS),
    expireInSeconds: 3600,
    deleteAfterSeconds: 3600,
  };
  try {
    for (const name of QUEUES) {
      await boss.createQueue(name, options);
      // createQueue leaves an existing queue's options as they were.
      await boss.updateQueue(name, options);
    }
  } finally {
    await boss.stop({ graceful: false });
  }
}
