import { findAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { type Dossier, gatherDossiers } from '@/lib/members/people/gather';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { findPerson, isDue, type Person } from '@/lib/members/people/person';
import { refreshPerson } from '@/lib/members/people/refresh';
import { takeTurn } from '@/lib/members/writes/turn';
import { type Db, db, transaction } from '@/lib/platform/db';
import { databaseNow } from '@/lib/platform/db/sql';
import { busy } from '@/lib/platform/lease';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { HOUR_MS } from '@/lib/values/durations';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { Conclusion } from './conclude';
import { endCover } from './end-cover';
import { keepCover } from './keep-cover';
import { leaveAsItIs } from './leave';
import type { Ending, Outcome, Work } from './work';

// Nothing is bought or ended on an older answer from ABC, however long a pause or an outage has lasted.
export const VERDICT_GOOD_FOR_MS = HOUR_MS;

type Request = {
  /** The attempt through which the person is reached, and in whose history the steps go. */
  attemptId: number;
  caller: Caller;
  settings: Settings;
  ending?: Ending;
  /** Commits with the outcome, so that the task or run item that asked is done exactly when the work is. */
  onDone(tx: Db, outcome: Outcome): Promise<void>;
};

/**
 * Compares what one person is due with what they hold, and closes the gap. Every change to a membership comes through here.
 * It is safe to run from the top at any time, since each step reads Mindbody before it writes. What is not clear throws a Problem.
 */
export async function reconcile({ attemptId, caller, settings, ending, onDone }: Request): Promise<void> {
  const { personId, dossier, isFresh } = await learnWhatIsDue(attemptId, caller, settings, ending);

  await takeTurn({ personId, attemptId }, caller, async (turn) => {
    const [person, attempt] = [await findPerson(personId), await findAttempt(attemptId)];
    // They were merged into another person meanwhile.
    if (!person || attempt?.personId !== personId) throw busy();

    const conclude = await closeGap({ ...turn, person, attempt, dossier, settings }, ending, isFresh);
    await transaction(async (tx) => {
      await turn.lease.assertHeld(tx);
      await onDone(tx, await conclude(tx));
    });
  });
}

/** The first line that fits decides. */
async function closeGap(work: Work, ending: Ending | undefined, isFresh: boolean): Promise<Conclusion> {
  const { person, attempt } = work;
  const isLive = ending ? mayHoldContract(attempt) : ['enqueued', 'mb_success'].includes(attempt.status);

  if (ending && attempt.status === 'terminated') return async () => ({ result: 'ended' });
  if (!isLive) return async () => ({ result: 'gone' });
  if (ending?.isOrder) return endCover(work, ending, isFresh);
  if (isDue(person)) return keepCover(work, ending !== undefined);
  if (ending && person.verdict === 'ineligible') return endCover(work, ending, isFresh);
  return leaveAsItIs(work);
}

async function learnWhatIsDue(
  attemptId: number,
  caller: Caller,
  settings: Settings,
  ending: Ending | undefined,
): Promise<{ personId: number; dossier: Dossier; isFresh: boolean }> {
  const person = await personOf(attemptId);
  let isFresh = true;
  if (ending?.isOrder || (await isStale(person, settings)))
    await refreshPerson(caller, person.id, settings).catch((error: unknown) => {
      // An order needs ABC only for the address to write to, and does not wait for that.
      if (!ending?.isOrder || !(error instanceof VendorError || error instanceof Deferred)) throw error;
      isFresh = false;
    });
  const [dossier] = (await gatherDossiers([person.id])) as [Dossier];
  // A merge leaves what they are due to be worked out again.
  if (isFresh && !(await findPerson(person.id))?.judgedAt) throw busy();
  return { personId: person.id, dossier, isFresh };
}

async function personOf(attemptId: number): Promise<Person> {
  const find = async (): Promise<Person | null> =>
    findPerson((await findAttempt(attemptId))?.personId ?? null);
  const person = (await find()) ?? (await linkAttempts().then(find));
  if (!person) throw new Error(`Attempt ${attemptId} was queued without ABC's record of the member`);
  return person;
}

async function isStale({ judgedAt, plan }: Person, settings: Settings): Promise<boolean> {
  if (!judgedAt || (plan !== null && !plansOf(settings).some(({ name }) => name === plan))) return true;
  return (await databaseNow(db())).getTime() - judgedAt.getTime() > VERDICT_GOOD_FOR_MS;
}
