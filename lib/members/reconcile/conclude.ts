import { type Attempt, attemptsOf, type ResponsePayload } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { listForStaff, unlist } from '@/lib/members/attempts/list-for-staff';
import { countGain } from '@/lib/members/ledger/changes';
import {
  changePerson,
  findPeople,
  haveOtherClients,
  lockPerson,
  type PersonChange,
} from '@/lib/members/people/person';
import { TWO_CLIENTS } from '@/lib/members/people/settle-overlaps';
import { FOUND, guideFor } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import { absoluteUrl, statusPath } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import type { Client } from '@/lib/vendors/mindbody/types';
import { chargeMessage } from './effects';
import type { Outcome, Work } from './work';

/** Records what a reconciling came to, in its last transaction. */
export type Conclusion = (tx: Db) => Promise<Outcome>;

/** They hold the contract. With `isStillOwed`, their asking stands until they hold one with no end in sight. */
export function concludeHeld(
  work: Work,
  client: Client,
  outcome: Outcome,
  change: PersonChange,
  isStillOwed = false,
): Conclusion {
  return async (tx) => {
    const person = await lockPerson(tx, work.personId);
    // A request that came in meanwhile has a job of its own.
    const isAnswered =
      !isStillOwed &&
      outcome.result !== 'left' &&
      person.askedAt?.getTime() === work.person.askedAt?.getTime();
    const holding = outcome.result === 'left' && person.holding === 'ending' ? 'ending' : 'held';
    await changePerson(tx, person.id, {
      ...change,
      holding,
      approved: false,
      ...(isAnswered && { askedAt: null }),
    });

    const attempts = await attemptsOf(person.id, tx);
    const contractId = change.contractId ?? person.contractId ?? undefined;
    for (const attempt of attempts)
      if (attempt.id === work.attemptId) await markEnrolled(tx, work, attempt, contractId, outcome);
      else if (attempt.status === 'mb_success' && attempt.responsePayload.mindbody_contract_id !== contractId)
        await record(tx, attempt.id, { payload: { mindbody_contract_id: contractId } });
    if (attempts.every(({ status }) => status !== 'mb_success')) {
      await countGain(tx, work.attempt);
      await welcome(tx, work.attempt, client);
    }

    const twins = [...(await findPeople(work.dossier.twins, tx)).values()].filter((twin) =>
      haveOtherClients(person, twin),
    );
    const listed = twins.some((twin) => twin.holding !== 'none') ? 'two_clients' : outcome.listed;
    const mended = FOUND.filter((code) => code !== listed && (code !== 'two_clients' || twins.length === 0));
    if (attempts.some(({ problemCode }) => problemCode)) await unlist(tx, [person.id], mended);
    if (listed)
      await listForStaff(
        tx,
        person.id,
        listed,
        listed === 'two_clients' ? TWO_CLIENTS : `It concerns Mindbody client ${client.id}.`,
      );
    return { ...outcome, listed };
  };
}

async function markEnrolled(
  tx: Db,
  work: Work,
  attempt: Attempt,
  contractId: number | undefined,
  { result, note }: Outcome,
): Promise<void> {
  const { id, status, responsePayload, problemCode } = attempt;
  // A sweep's look that finds all well leaves no mark.
  const isNews = work.caller.runId === undefined || result !== 'kept' || responsePayload.termination_started;
  if (!isNews) return;

  const charge = responsePayload.unreviewed_charge_cents;
  const payload: ResponsePayload = {
    // An older bridge's enrolled row may not say; that member has long since set a password.
    mindbody_password_reset_sent: responsePayload.mindbody_password_reset_sent ?? status === 'mb_success',
    mindbody_contract_id: contractId,
    may_hold_contract: true,
    termination_started: false,
    alerted_problem: null,
  };
  const isKept = status === 'mb_success' && problemCode !== null && guideFor(problemCode).found;
  const problem = charge
    ? ({ code: 'charged', message: chargeMessage(charge) } as const)
    : isKept
      ? undefined
      : null;
  if (!(await move(tx, id, [{ to: 'mb_success', message: note }], { payload, problem: problem ?? null })))
    await record(tx, id, { payload, problem, event: note ? { kind: 'mindbody', message: note } : undefined });
}

async function welcome(tx: Db, attempt: Attempt, { firstName, lastName, email }: Client): Promise<void> {
  if (attempt.requestPayload.notify === false) return;
  const url = absoluteUrl(statusPath(attempt.statusToken));
  await mailMember(tx, attempt.id, attempt.email, {
    kind: 'member_enrolled',
    firstName,
    lastName,
    email,
    url,
  });
}
