import { findAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { findPerson, isDue } from '@/lib/members/people/person';
import { takeTurn } from '@/lib/members/writes/turn';
import { type Db, transaction } from '@/lib/platform/db';
import { busy } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { Conclusion } from './conclude';
import { endCover } from './end-cover';
import { keepCover } from './keep-cover';
import { learnWhatIsDue } from './learn-due';
import { leaveAsItIs } from './leave';
import type { Ending, Outcome, Work } from './work';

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
  const { personId, dossier, isFresh } = await learnWhatIsDue(attemptId, caller, settings, ending?.isOrder);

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
