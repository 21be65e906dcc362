import type { Db } from '@/lib/platform/db';
import { isSameClient } from '@/lib/vendors/mindbody/types';
import { type Attempt, asAttempt, clientOf, lockAttempt } from './attempt';
import { move, type Step } from './change';
import { queueTask } from './tasks';

/** The same person's attempts at other clubs that rest on the same Mindbody client. */
export async function findOtherHolders(tx: Db, attempt: Attempt): Promise<Attempt[]> {
  const client = clientOf(attempt);
  if (!client) return [];
  const rows = await tx.intakeAttempt.findMany({
    where: {
      mindbodyClientId: client.id,
      id: { not: attempt.id },
      status: { in: ['mb_success', 'enqueued'] },
    },
    orderBy: { id: 'asc' },
  });
  return rows.map(asAttempt).filter((other) => isSameClient(clientOf(other) ?? client, client));
}

type Ending = { actor: string; reason: string; enrollAgain: boolean };

/** Call once Mindbody has confirmed every row, with the attempt locked. */
export async function markEnded(
  tx: Db,
  attempt: Attempt,
  { actor, reason, enrollAgain }: Ending,
): Promise<void> {
  const again: Step[] = enrollAgain
    ? [{ to: 'enqueued', message: 'They qualified again while it was being ended.' }]
    : [];
  const payload = {
    termination_started: false,
    may_hold_contract: false,
    ...(!enrollAgain && { exemption: null }),
  };
  const moved = await move(tx, attempt.id, [{ to: 'terminated', message: reason }, ...again], {
    actor,
    payload,
  });
  if (moved && enrollAgain) await queueTask(tx, attempt.id, 'enroll');
}

/** For a member who keeps the contract after a termination had begun: enrolling again replaces what was ended. */
export async function restoreIfHalfEnded(tx: Db, id: number): Promise<void> {
  const attempt = await lockAttempt(tx, id);
  if (attempt?.responsePayload.termination_started) await queueTask(tx, id, 'enroll');
}
