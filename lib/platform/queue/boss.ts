import { type ConstructorOptions, PgBoss } from 'pg-boss';
import { config, provided } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { QUEUES } from './queues';

const SHORTEST_HEARTBEAT_SECONDS = 10;

/** An instance that neither migrates, supervises nor schedules unless `options` say so. */
export async function startBoss(options: ConstructorOptions): Promise<PgBoss> {
  const boss = new PgBoss({
    connectionString: provided('DATABASE_URL'),
    max: 1,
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

export async function installQueues(): Promise<void> {
  const boss = await startBoss({ migrate: true });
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
