import { randomUUID } from 'node:crypto';
import { alertAbout, BUYING } from '@/lib/members/attempts/alert';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { recordInLedger } from '@/lib/members/ledger/record';
import type { Db } from '@/lib/platform/db';
import { formatCents } from '@/lib/values/money';
import { forgetSite } from '@/lib/vendors/mindbody/site';
import { storedPurchase } from '@/lib/vendors/mindbody/stored-purchase';
import type { Client, ClientRef, Receipt } from '@/lib/vendors/mindbody/types';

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

export async function recordClient(
  tx: Db,
  attemptId: number,
  client: Client,
  { message, isAnother = false }: { message?: string; isAnother?: boolean },
): Promise<void> {
  const { id, uniqueId, firstName, lastName, email } = client;
  await record(tx, attemptId, {
    payload: {
      mindbody_client_id: id,
      mindbody_client: { id, uniqueId, firstName, lastName, email },
      client_choice: null,
      // An earlier client's password email does not let them into this one.
      ...(isAnother && { mindbody_password_reset_sent: false }),
    },
    event: message ? { kind: 'mindbody', message } : undefined,
  });
}

/** The studio can edit a client's id. The person's attempts at other clubs are found by it, so they must follow. */
export async function followClientId(tx: Db, client: Client): Promise<void> {
  const outdated = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts
    WHERE response_payload->'mindbody_client'->>'uniqueId' = ${client.uniqueId}::text AND mindbody_client_id <> ${client.id}`;
  for (const { id } of outdated)
    await recordClient(tx, id, client, { message: `Their Mindbody client id is now ${client.id}.` });
}

export async function recordReactivation(tx: Db, attemptId: number): Promise<void> {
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
  attemptId: number,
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
  await recordInLedger(tx, { kind: 'bought', attemptId, client, contractId, rowId, amountCents: totalCents });

  const attempt = totalCents > 0 && (await findAttempt(attemptId, tx));
  if (!attempt) return;
  forgetSite();
  await alertAbout(tx, attempt, { code: 'charged', step: BUYING, message: chargeMessage(totalCents) });
}

export function chargeMessage(cents: number): string {
  return `Mindbody’s receipt shows a charge of ${formatCents(cents)}.`;
}

export async function recordTermination(tx: Db, attemptId: number, intent: TerminationIntent): Promise<void> {
  const { client, contractId, rowId, ledgerRowId, date } = intent;
  await record(tx, attemptId, {
    event: { kind: 'mindbody', message: `Ended contract row ${rowId} as of ${date}.` },
  });
  await recordInLedger(tx, { kind: 'ended', attemptId, client, contractId, rowId: ledgerRowId });
}
