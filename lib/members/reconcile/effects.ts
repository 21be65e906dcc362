import { randomUUID } from 'node:crypto';
import { alertAbout, BUYING } from '@/lib/members/attempts/alert';
import { attemptsOf, clientIn, findAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { recordInLedger } from '@/lib/members/ledger/record';
import { clientColumns } from '@/lib/members/people/client-marks';
import { dropClientReviews } from '@/lib/members/people/drop-client-reviews';
import { changePerson } from '@/lib/members/people/person';
import type { Subject } from '@/lib/members/writes/turn';
import type { Db } from '@/lib/platform/db';
import { readableDay } from '@/lib/values/days';
import { formatCents } from '@/lib/values/money';
import { forgetSite } from '@/lib/vendors/mindbody/site';
import { storedPurchase } from '@/lib/vendors/mindbody/stored-purchase';
import { type Client, type ClientRef, isSameClient, type Receipt } from '@/lib/vendors/mindbody/types';

// What each Mindbody write leaves in our records, whether its reply or a later read showed that it took effect.

export type PurchaseIntent = { client: ClientRef; contractId: number; knownRowIds: number[] };
/** `ledgerRowId` is the same for all the rows of one contract, which the ledger counts once. */
export type TerminationIntent = {
  client: ClientRef;
  contractId: number;
  rowId: number;
  ledgerRowId: number;
  date: string;
};

/** Gives the person this client. Their other attempts follow if they name a client. */
export async function recordClient(
  tx: Db,
  { personId, attemptId }: Subject,
  client: Client,
  message?: string,
): Promise<void> {
  const { id, uniqueId, firstName, lastName, email } = client;
  const attempts = await attemptsOf(personId, tx);
  for (const attempt of attempts) {
    const earlier = clientIn(attempt);
    if (attempt.id !== attemptId && (!earlier || earlier.id === id)) continue;
    await record(tx, attempt.id, {
      payload: {
        mindbody_client_id: id,
        mindbody_client: { id, uniqueId, firstName, lastName, email },
        mindbody_said_at: new Date().toISOString(),
        client_choice: null,
        // An earlier client's password email does not let them into this one.
        ...(earlier && !isSameClient(earlier, client) && { mindbody_password_reset_sent: false }),
      },
      event: message ? { kind: 'mindbody', message } : undefined,
    });
  }
  await changePerson(tx, personId, clientColumns(client));
  await dropClientReviews(
    tx,
    attempts.filter(({ id }) => id !== attemptId),
  );
}

export async function recordReactivation(tx: Db, { attemptId }: Subject): Promise<void> {
  await record(tx, attemptId, {
    payload: {
      mindbody_duplicate_client_reactivated: true,
      mindbody_password_reset_sent: false,
      password_reset_round: randomUUID(),
    },
    event: { kind: 'mindbody', message: 'Reactivated their Mindbody client.' },
  });
}

export async function recordPurchase(
  tx: Db,
  { personId, attemptId }: Subject,
  intent: PurchaseIntent,
  receipt: Receipt,
): Promise<void> {
  const { client, contractId } = intent;
  const { rowId, totalCents } = receipt;
  await record(tx, attemptId, {
    payload: {
      mindbody_contract_purchase: storedPurchase(contractId, rowId, totalCents),
      unreviewed_charge_cents: totalCents,
    },
    event: { kind: 'mindbody', message: `Bought the contract for ${formatCents(totalCents)}.` },
  });
  await changePerson(tx, personId, {
    ...{ holding: 'held', contractId, purchaseRowId: rowId, askedAt: null },
    // A receipt gives no dates, so they are the first whom a sweep reads.
    ...{ rows: [], rowsReadAt: null, coverStopsOn: null },
  });
  await recordInLedger(tx, { kind: 'bought', attemptId, client, contractId, rowId, amountCents: totalCents });

  const attempt = totalCents > 0 && (await findAttempt(attemptId, tx));
  if (!attempt) return;
  forgetSite();
  await alertAbout(tx, attempt, { code: 'charged', step: BUYING, message: chargeMessage(totalCents) });
}

export function chargeMessage(cents: number): string {
  return `Mindbody’s receipt shows a charge of ${formatCents(cents)}.`;
}

export async function recordTermination(
  tx: Db,
  { attemptId }: Subject,
  intent: TerminationIntent,
): Promise<void> {
  const { client, contractId, ledgerRowId, date } = intent;
  await record(tx, attemptId, {
    event: { kind: 'mindbody', message: `Ended a term of the contract on ${readableDay(date)}.` },
  });
  await recordInLedger(tx, { kind: 'ended', attemptId, client, contractId, rowId: ledgerRowId });
}
