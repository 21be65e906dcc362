import { hostname } from 'node:os';
import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { DAY_MS } from '@/lib/values/durations';

export type WorkerHealth = { alive: number; lastSeenAt: Date | null };

const FORGET_AFTER_MS = DAY_MS;

export async function reportAlive(id: string): Promise<void> {
  await db().$executeRaw`
    WITH forgotten AS (DELETE FROM workers WHERE seen_at < ${fromNow(-FORGET_AFTER_MS)} AND id <> ${id}::uuid)
    INSERT INTO workers (id, host) VALUES (${id}::uuid, ${hostname()}) ON CONFLICT (id) DO UPDATE SET seen_at = now()`;
}

export async function reportStopped(id: string): Promise<void> {
  await db().worker.deleteMany({ where: { id } });
}

export async function workerHealth(): Promise<WorkerHealth> {
  const [health] = await db().$queryRaw<[WorkerHealth]>`
    SELECT count(*) FILTER (WHERE seen_at > ${fromNow(-2000 * config().JOB_HEARTBEAT_SECONDS)})::int AS alive,
      max(seen_at) AS "lastSeenAt" FROM workers`;
  return health;
}
