import { hostname } from 'node:os';
import { config, provided } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { querySpare } from '@/lib/platform/db/spare';
import { fromNow } from '@/lib/platform/db/sql';
import { DAY_MS } from '@/lib/values/durations';

/** `working` leaves out those of the living that cannot take jobs just now. */
export type WorkerHealth = { alive: number; working: number; lastSeenAt: Date | null };

const FORGET_AFTER_MS = DAY_MS;

export async function reportAlive(id: string): Promise<void> {
  await db().$executeRaw`
    WITH forgotten AS (DELETE FROM workers WHERE seen_at < ${fromNow(-FORGET_AFTER_MS)} AND id <> ${id}::uuid)
    INSERT INTO workers (id, host) VALUES (${id}::uuid, ${hostname()}) ON CONFLICT (id) DO UPDATE SET seen_at = now(), stalled = false`;
}

/** Not through the pool, which may be what has stalled. */
export async function reportStalled(id: string): Promise<void> {
  await querySpare(provided('DATABASE_URL'), 'UPDATE workers SET stalled = true WHERE id = $1', [id]);
}

export async function reportStopped(id: string): Promise<void> {
  await db().worker.deleteMany({ where: { id } });
}

export async function workerHealth(): Promise<WorkerHealth> {
  const lately = fromNow(-2000 * config().JOB_HEARTBEAT_SECONDS);
  const [health] = await db().$queryRaw<[WorkerHealth]>`
    SELECT count(*) FILTER (WHERE seen_at > ${lately})::int AS alive,
      count(*) FILTER (WHERE seen_at > ${lately} AND NOT stalled)::int AS working,
      max(seen_at) AS "lastSeenAt" FROM workers`;
  return health;
}
