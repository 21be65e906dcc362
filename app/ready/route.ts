import { setTimeout } from 'node:timers/promises';
import { workerHealth } from '@/lib/platform/queue/workers';

// A database that has gone silent would otherwise hold the answer for the pool's whole timeout.
const PATIENCE_MS = 2000;

/** Readiness: the database answers, and a worker is taking jobs. */
export async function GET(): Promise<Response> {
  const workers = await Promise.race([
    workerHealth().catch(() => null),
    setTimeout(PATIENCE_MS, null, { ref: false }),
  ]);
  const database = workers ? 'up' : 'down';
  const worker = workers ? (workers.working > 0 ? 'up' : 'down') : 'unknown';
  const isReady = worker === 'up';
  return Response.json(
    { status: isReady ? 'ready' : 'not_ready', database, worker },
    { status: isReady ? 200 : 503, headers: { 'cache-control': 'no-store' } },
  );
}
