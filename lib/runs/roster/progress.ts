import { config } from '@/lib/platform/config';
import { db, Prisma } from '@/lib/platform/db';
import { fromNow, msUntil } from '@/lib/platform/db/sql';
import { bulkConcurrency } from '@/lib/platform/queue/concurrency';
import { workerHealth } from '@/lib/platform/queue/workers';
import { sumOf } from '@/lib/runs/engine/list';
import { countOutcomes, type OutcomeCounts } from '@/lib/runs/engine/run';
import { plural } from '@/lib/values/text';
import { CALLS_PER_MEMBER } from './enroll/window';
import { UNFINISHED } from './outcomes';
import type { RosterRun } from './run';

const USUAL_CALL_MS = 500;
const PACE_OVER_MS = 60_000;
const FEWEST_FOR_A_PACE = 20;

export type Progress = {
  counts: OutcomeCounts;
  checked: number;
  /** Of the members to enroll. */
  done: number;
  left: number;
  mindbodyCalls: number;
  secondsLeft: number;
  waitingFor: string | null;
};

export async function progressOf(run: RosterRun): Promise<Progress> {
  const counts = await countOutcomes(run.id);
  const left = sumOf(counts, run.state.started ? UNFINISHED : ['would_enroll']);
  const msEach = left > 0 ? ((await observedMsEach(run.id)) ?? (await likelyMsEach())) : 0;
  return {
    counts,
    checked: sumOf(counts) - (counts.pending ?? 0),
    done: sumOf(counts, ['enrolled', 'failed', 'needs_review']),
    left,
    mindbodyCalls: left * CALLS_PER_MEMBER,
    secondsLeft: Math.ceil((left * msEach) / 1000),
    waitingFor: run.status === 'running' ? (run.state.waitingFor ?? (await commonWait(run.id))) : null,
  };
}

/** "under a minute", "about 25 minutes", "about 3 hours". */
export function roughDuration(seconds: number): string {
  if (seconds < 60) return 'under a minute';
  const minutes = Math.round(seconds / 60);
  return `about ${minutes < 120 ? plural(minutes, 'minute') : plural(Math.round(minutes / 60), 'hour')}`;
}

async function observedMsEach(runId: number): Promise<number | null> {
  const [{ count, sinceMs }] = await db().$queryRaw<[{ count: number; sinceMs: number }]>`
    SELECT count(*)::int AS count, -${msUntil(Prisma.sql`min(checked_at)`)} AS "sinceMs" FROM run_items
    WHERE run_id = ${runId} AND outcome = 'enrolled' AND checked_at > ${fromNow(-PACE_OVER_MS)}`;
  // Members finish in waves, so the pace says little until some have been seen over a few seconds.
  return count >= FEWEST_FOR_A_PACE && sinceMs > PACE_OVER_MS / 10 ? sinceMs / count : null;
}

/** The slower of what the rate limit allows and what the workers can do at Mindbody's recent speed. */
async function likelyMsEach(): Promise<number> {
  const { MBO_RATE_PER_MINUTE } = config();
  const [{ ms }] = await db().$queryRaw<[{ ms: number | null }]>`
    SELECT avg(duration_ms)::float8 AS ms FROM (SELECT vendor, duration_ms FROM vendor_calls ORDER BY id DESC LIMIT 1000) recent
    WHERE vendor = 'mindbody'`;
  const atOnce = bulkConcurrency() * Math.max(1, (await workerHealth()).alive);
  return CALLS_PER_MEMBER * Math.max(60_000 / MBO_RATE_PER_MINUTE, (ms ?? USUAL_CALL_MS) / atOnce);
}

/** What holds up the members under way, if most of them are held up. */
async function commonWait(runId: number): Promise<string | null> {
  const [wait] = await db().$queryRaw<{ reason: string | null }[]>`
    SELECT CASE WHEN next_try > ${fromNow(5000)} THEN waiting_for END AS reason FROM (
      SELECT waiting_for, task.next_try_at AS next_try FROM run_items JOIN attempt_tasks task USING (attempt_id)
      WHERE run_id = ${runId} AND outcome = 'enrolling') tasks
    GROUP BY 1 ORDER BY count(*) DESC LIMIT 1`;
  return wait?.reason ?? null;
}
