import { findAttempt } from '@/lib/members/attempts/attempt';
import { listForStaff } from '@/lib/members/attempts/list-for-staff';
import { guideFor, Problem } from '@/lib/members/problems';
import { reconcile } from '@/lib/members/reconcile/reconcile';
import type { Ending, Outcome } from '@/lib/members/reconcile/work';
import { BRIDGE } from '@/lib/platform/audit';
import { type Db, db, transaction } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { log } from '@/lib/platform/log';
import { Busy, Deferred } from '@/lib/platform/queue/deferred';
import type { Settings } from '@/lib/platform/settings';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { failItems } from './fail-items';
import { type ItemResult, type SweepItem, type SweepRun, settleItems } from './items';

type Result = Omit<ItemResult, 'id'>;

/** Reconciles the person of an item that is `ending` or `looking`, and gives the item its outcome. Throws a wait that is the whole run's. */
export async function reconcileItem(run: SweepRun, item: SweepItem, settings: Settings): Promise<void> {
  const { attemptId } = item;
  const settle = (tx: Db, result: Result): Promise<void> =>
    settleItems(tx, item.outcome, [{ id: item.id, ...result }]);
  const attempt = attemptId === null ? null : await findAttempt(attemptId);
  if (!attempt || attempt.responsePayload.erased)
    return settle(db(), { outcome: 'skipped', reason: 'Their record no longer exists.' });

  const isOrder = run.kind === 'ending';
  const ending: Ending = { by: isOrder ? run.startedBy : BRIDGE, reason: item.reason ?? '', isOrder };
  try {
    await reconcile({
      attemptId: attempt.id,
      caller: { attemptId: attempt.id, runId: run.id, bulk: !isOrder },
      settings,
      ending: item.outcome === 'ending' ? ending : undefined,
      onDone: (tx, outcome) => settle(tx, resultOf(item, outcome, isOrder)),
    });
  } catch (error) {
    // A wait that concerns one person lets the others go first.
    if (error instanceof Busy)
      return void (await db()
        .$executeRaw`UPDATE run_items SET next_try_at = ${fromNow(error.waitMs)} WHERE id = ${item.id}`);
    if (error instanceof Deferred) throw error;
    if (error instanceof Problem && guideFor(error.code).review && !isOrder)
      return transaction(async (tx) => {
        const { personId } = (await findAttempt(attempt.id, tx)) ?? attempt;
        if (personId) await listForStaff(tx, personId, error.code, error.message);
        await settle(tx, {
          outcome: 'needs_look',
          reason: `${guideFor(error.code).title}. ${error.message}`,
        });
      });
    // Our own fault is first retried by the run. If it persists, it costs this member's item and no other.
    if (!(error instanceof VendorError || error instanceof Problem) && run.faults === 0) throw error;
    log().warn({ err: error, runId: run.id, attemptId }, 'could not reconcile a member');
    await failItems([item], error);
  }
}

function resultOf(item: SweepItem, { result, note, listed }: Outcome, isOrder: boolean): Result {
  const reason = item.reason ?? '';
  if (listed) return { outcome: 'needs_look', reason: `${guideFor(listed).title}.` };
  switch (result) {
    case 'ended':
      return { outcome: 'terminated', reason: note ?? reason };
    case 'moved':
      return { outcome: 'moved', reason: `${reason} ${note ?? ''}`.trim() };
    case 'bought':
      return { outcome: 'kept', reason: `${reason} They had no contract in force, so a new one was bought.` };
    case 'kept':
      return {
        outcome: 'kept',
        reason: item.outcome === 'ending' ? 'They qualified again while this sweep was running.' : reason,
      };
    case 'left':
      return { outcome: isOrder ? 'skipped' : 'needs_look', reason: note ?? reason };
    case 'gone':
      return { outcome: 'skipped', reason: 'They are no longer enrolled.' };
  }
}
