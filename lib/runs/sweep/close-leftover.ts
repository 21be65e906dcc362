import { type Attempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { markEnded } from '@/lib/members/attempts/end';
import { transaction } from '@/lib/platform/db';
import { type SweepItem, type SweepRun, settleItems } from './items';

/** A record from the older bridge with no contract of its own to end would otherwise wait for staff for ever. */
export function closeLeftover(run: SweepRun, item: SweepItem, attempt: Attempt, why: string): Promise<void> {
  const reason = `Closed this record, and changed nothing in Mindbody. ${why}`;
  return transaction(async (tx) => {
    const locked = await lockAttempt(tx, attempt.id);
    if (locked?.problemCode === 'may_hold_contract')
      await markEnded(tx, locked, { actor: run.startedBy, reason, enrollAgain: false });
    await settleItems(tx, 'ending', [{ id: item.id, outcome: 'skipped', reason }]);
  });
}
