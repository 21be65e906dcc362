import { VERDICT_GOOD_FOR_MS } from '@/lib/members/reconcile/learn-due';
import { learnContracts } from '@/lib/members/reconcile/plan-contracts';
import { assertWritesAllowed } from '@/lib/members/writes/pause';
import { config } from '@/lib/platform/config';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { fromNow, msUntil } from '@/lib/platform/db/sql';
import type { Lease } from '@/lib/platform/lease';
import { type Settings, settings } from '@/lib/platform/settings';
import type { RunDriver } from '@/lib/runs/engine/advance';
import { checkNextBatch } from './check';
import { conclude } from './conclude';
import { findItems, type SweepItem, type SweepOutcome, type SweepRun, UNFINISHED } from './items';
import { readLists } from './read-lists';
import { recheckItems } from './recheck';
import { reconcileItem } from './reconcile-item';
import { chooseWhomToRead, tolerantly } from './screen';
import { triage } from './triage';

const LOOKS_AT_ONCE = 8;

/** The stages in order. Every club is read and checked before anything is ended, since another club's record can save a contract. */
export const sweepDriver: RunDriver<SweepRun['state']> = {
  async step(run: SweepRun, lease: Lease): Promise<number> {
    const current = await settings();
    const readDueInMs = run.kind === 'ending' ? null : await readLists(run, current);
    if (readDueInMs !== null) return readDueInMs;

    const checkDueInMs = await nextDueInMs(run, ['pending']);
    if (checkDueInMs !== null) {
      // With several plans, the check must know which contract is whose.
      if (current.plans.length > 1)
        await tolerantly(() => learnContracts({ runId: run.id, bulk: true }, current));
      return (await checkNextBatch(run, lease, current)) ? 0 : checkDueInMs;
    }
    if ((await nextDueInMs(run, ['unqualified'])) !== null) return triage(run, lease, current).then(() => 0);

    const [leaver] = await findItems(db(), run.id, 'ending', 1);
    if (leaver) return endNext(run, leaver, current);
    const toRead = await findItems(db(), run.id, 'looking', LOOKS_AT_ONCE);
    if (toRead.length > 0) return lookAt(run, toRead, current);
    if (run.kind === 'sweep' && !run.dryRun && run.state.screening !== 'done')
      return chooseWhomToRead(run, current).then(() => 0);

    const retryDueInMs = await nextDueInMs(run, ['ending', 'looking']);
    if (retryDueInMs === null) await transaction((tx) => conclude(tx, run.id));
    return retryDueInMs ?? 0;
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
  // By the database's clock, which set the time: against another, a fresh verdict could be old for ever.
  const isOld = await db()
    .$executeRaw`SELECT FROM run_items WHERE id = ${item.id} AND checked_at < ${fromNow(-VERDICT_GOOD_FOR_MS)}`;
  if (isOld) {
    await transaction((tx) => recheckItems(tx, run.id, Prisma.sql`outcome = 'ending'`));
    return 0;
  }
  await reconcileItem(run, item, current);
  return config().ELIGIBILITY_SUSPEND_DELAY_MS;
}

async function lookAt(run: SweepRun, items: SweepItem[], current: Settings): Promise<number> {
  const looks = await Promise.allSettled(items.map((item) => reconcileItem(run, item, current)));
  // A routine read that failed has changed nothing, and they are first in line the next time.
  await db().$executeRaw`
    UPDATE run_items item SET outcome = 'kept', reason = concat_ws(' ', people.reason, 'Their contract could not be read this time.')
    FROM intake_attempts attempt JOIN people ON people.id = person_id
    WHERE run_id = ${run.id} AND outcome = 'failed' AND data @> '{"routine": true}'
      AND attempt.id = item.attempt_id AND holding = 'held' AND moving_from IS NULL`;
  for (const look of looks) if (look.status === 'rejected') throw look.reason;
  return 0;
}

/** Null if no item has any of these outcomes. */
async function nextDueInMs(run: SweepRun, outcomes: SweepOutcome[]): Promise<number | null> {
  const [next] = await db().$queryRaw<[{ ms: number | null }]>`
    SELECT ${msUntil(Prisma.sql`min(next_try_at)`)} AS ms FROM run_items WHERE run_id = ${run.id} AND outcome = ANY(${outcomes})`;
  return next.ms === null ? null : Math.max(next.ms, 0);
}
