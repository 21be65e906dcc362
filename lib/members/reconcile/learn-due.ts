import { findAttempt } from '@/lib/members/attempts/attempt';
import { dueOf } from '@/lib/members/eligibility/due';
import { type Dossier, gatherDossiers } from '@/lib/members/people/gather';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { refreshPerson } from '@/lib/members/people/refresh';
import { db } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { busy } from '@/lib/platform/lease';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { Settings } from '@/lib/platform/settings';
import { HOUR_MS } from '@/lib/values/durations';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';

// Nothing is bought or ended on an older answer from ABC, however long a pause or an outage has lasted.
export const VERDICT_GOOD_FOR_MS = HOUR_MS;

/** `isFresh` is false only for an order, when ABC could not be asked. */
type Learned = { personId: number; dossier: Dossier; isFresh: boolean };

/** Finds the attempt's person, and asks ABC again if what they are due is old, or their records or the rules now say otherwise. */
export async function learnWhatIsDue(
  attemptId: number,
  caller: Caller,
  rules: Settings,
  isOrder = false,
): Promise<Learned> {
  const personId = await personIdOf(attemptId);
  const gather = async (): Promise<Dossier> => (await gatherDossiers([personId]))[0] as Dossier;
  const dossier = await gather();
  const { verdict, plan = null } = dueOf(dossier.records, rules);
  const isCurrent = await db().$executeRaw`
    SELECT FROM people WHERE id = ${personId} AND judged_at > ${fromNow(-VERDICT_GOOD_FOR_MS)}
      AND verdict = ${verdict} AND plan IS NOT DISTINCT FROM ${plan}`;
  if (isCurrent && !isOrder) return { personId, dossier, isFresh: true };

  try {
    await refreshPerson(caller, personId, rules);
  } catch (error) {
    // An order needs ABC only for the address to write to, and does not wait for that.
    if (isOrder && (error instanceof VendorError || error instanceof Deferred))
      return { personId, dossier, isFresh: false };
    throw error;
  }
  const refreshed = await gather();
  // What ABC said has brought another record to light, which must be asked about too.
  if (refreshed.records.length !== dossier.records.length) throw busy();
  return { personId, dossier: refreshed, isFresh: true };
}

async function personIdOf(attemptId: number): Promise<number> {
  const find = async (): Promise<number | null | undefined> => (await findAttempt(attemptId))?.personId;
  const personId = (await find()) ?? (await linkAttempts().then(find));
  if (!personId) throw new Error(`Attempt ${attemptId} was queued without ABC's record of the member`);
  return personId;
}
