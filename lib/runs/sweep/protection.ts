import { type Attempt, clientOf } from '@/lib/members/attempts/attempt';
import { findOtherHolders } from '@/lib/members/attempts/end';
import type { Db } from '@/lib/platform/db';
import { clubName, settings } from '@/lib/platform/settings';
import type { ItemResult, SweepItem, SweepRun } from './items';

export type Protection = Pick<ItemResult, 'outcome' | 'reason'>;

/** Why this contract must not be ended although ABC says that the member does not qualify. Null if nothing protects it. */
export async function findProtection(tx: Db, run: SweepRun, attempt: Attempt): Promise<Protection | null> {
  if (!clientOf(attempt))
    return {
      outcome: 'needs_look',
      reason: 'They no longer qualify, but their record names no Mindbody client.',
    };
  if (attempt.responsePayload.exemption)
    return { outcome: 'kept', reason: `Exempted by staff: ${attempt.responsePayload.exemption.reason}` };
  if (qualifiedSince(attempt, run))
    return { outcome: 'kept', reason: 'They qualified again while this sweep was running.' };

  let doubt: Protection | null = null;
  for (const other of await findOtherHolders(tx, attempt)) {
    const club = clubName(await settings(tx), other.club);
    const item = (await tx.runItem.findFirst({
      where: { runId: run.id, attemptId: other.id },
    })) as SweepItem | null;
    if (other.responsePayload.exemption)
      return { outcome: 'kept', reason: `Staff exempted them at ${club}.` };
    if (!item || item.data.verdict === 'eligible' || qualifiedSince(other, run)) {
      return { outcome: 'kept', reason: `They still qualify through ${club}.` };
    }
    if (item.data.verdict !== 'ineligible' || item.outcome === 'held' || item.outcome === 'skipped') {
      doubt = {
        outcome: 'needs_look',
        reason: `They no longer qualify here, but are also enrolled through ${club}, where that is not settled.`,
      };
    }
  }
  return doubt;
}

export function qualifiedSince({ qualifiedAt }: Attempt, { createdAt }: SweepRun): boolean {
  return qualifiedAt !== null && qualifiedAt > createdAt;
}
