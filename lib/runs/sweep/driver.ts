import { Problem } from '@/lib/members/problems';
import { assertWritesAllowed } from '@/lib/members/writes/pause';
import { config } from '@/lib/platform/config';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { fromNow, msUntil } from '@/lib/platform/db/sql';
import type { Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { Busy, Deferred } from '@/lib/platform/queue/deferred';
import { type Settings, settings } from '@/lib/platform/settings';
import type { RunDriver } from '@/lib/runs/engine/advance';
import { HOUR_MS } from '@/lib/values/durations';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { checkNextBatch } from './check';
import { conclude } from './conclude';
import { endContract } from './end-contract';
import { failItems } from './fail-items';
import { findItems, type SweepItem, type SweepOutcome, type SweepRun, UNFINISHED } from './items';
import { recheckItems } from './recheck';
import { triage } from './triage';

// Nobody loses a contract on an older answer from ABC, however long a pause or an outage has lasted.
const VERDICT_GOOD_FOR_MS = HOUR_MS;

/** Every club is checked before anyone is terminated, since another club's answer can save a contract. */
export const sweepDriver: RunDriver<SweepRun['state']> = {
  async step(run: SweepRun, lease: Lease): Promise<number> {
    const current = await settings();
    if (await checkNextBatch(run, lease, current)) return 0;
    const checkDueInMs = await nextDueInMs(run, 'pending');
    if (checkDueInMs !== null) return checkDueInMs;

    if ((await nextDueInMs(run, 'unqualified')) !== null) await triage(run, lease, current);
    const [item] = await findItems(db(), run.id, 'ending', 1);
    if (item) return endNext(run, item, current);
    const endDueInMs = await nextDueInMs(run, 'ending');
    if (endDueInMs === null) await transaction((tx) => conclude(tx, run.id));
    return endDueInMs ?? 0;
  },

  async abandon(tx, run, reason): Promise<void> {
    await tx.runItem.updateMany({
      where: { runId: run.id, outcome: { in: [...UNFINISHED] } },
      data: { outcome: 'failed', reason },
    });
    await conclude(tx, run.id);
  },
};

async function endNext(run: SweepRun, item: SweepItem, current: Settings): Promise<number> {
  await assertWritesAllowed(current);
  if (await isVerdictOld(item)) {
    await transaction((tx) => recheckItems(tx, run.id, Prisma.sql`outcome = 'ending'`));
    return 0;
  }

  try {
    await endContract(run, item, current);
  } catch (error) {
    if (error instanceof Deferred) return postpone(item, error);
    const isExpected = error instanceof VendorError || error instanceof Problem;
    // Our own fault is first retried by the run. If it persists, it costs this member's item and no other.
    if (!isExpected && run.faults === 0) throw error;
    log().warn({ err: error, runId: run.id, attemptId: item.attemptId }, 'could not end a contract');
    await failItems([item], error);
  }
  return config().ELIGIBILITY_SUSPEND_DELAY_MS;
}

/** By the database's clock, which set the time: against another, a fresh verdict could be old for ever. */
async function isVerdictOld({ id }: SweepItem): Promise<boolean> {
  const old = await db().$queryRaw<unknown[]>`
    SELECT id FROM run_items WHERE id = ${id} AND checked_at < ${fromNow(-VERDICT_GOOD_FOR_MS)}`;
  return old.length > 0;
}

/** A wait that concerns one person lets the others go first. Any other wait is the whole run's. */
async function postpone(item: SweepItem, wait: Deferred): Promise<number> {
  if (!(wait instanceof Busy)) throw wait;
  await db().$executeRaw`UPDATE run_items SET next_try_at = ${fromNow(wait.waitMs)} WHERE id = ${item.id}`;
  return 0;
}

/** Null if no item has this outcome. */
async function nextDueInMs(run: SweepRun, outcome: SweepOutcome): Promise<number | null> {
  const [next] = await db().$queryRaw<[{ ms: number | null }]>`
    SELECT ${msUntil(Prisma.sql`min(next_try_at)`)} AS ms FROM run_items WHERE run_id = ${run.id} AND outcome = ${outcome}`;
  return next.ms === null ? null : Math.max(next.ms, 0);
}
