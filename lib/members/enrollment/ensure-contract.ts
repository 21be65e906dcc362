import { type Attempt, asAttempt, contractIdOf } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { Problem } from '@/lib/members/problems';
import { studioToday } from '@/lib/members/studio-day';
import type { Person } from '@/lib/members/writes/person';
import { writeOnce } from '@/lib/members/writes/write-once';
import { db } from '@/lib/platform/db';
import { redact } from '@/lib/platform/secrets/redact';
import { DAY_MS } from '@/lib/values/durations';
import { digest } from '@/lib/values/text';
import { purchaseContract, type Sale } from '@/lib/vendors/mindbody/contracts';
import type { Account, BeforeWrite, Receipt } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { type Decision, decidePurchase } from './decide-purchase';
import { type PurchaseIntent, recordPurchase } from './effects';
import { readBack, receiptFrom, rowsOf } from './read-account';
import { terminateOpenRows } from './terminate-rows';

// For a day our receipt outweighs a read that lacks the row. After that, the studio must have deleted it.
const REPLAY_FOR_MS = DAY_MS;

export type Holding = { contractId: number; note?: string };

/** Leaves the client with the contract, buying it only if their rows show that they lack it. */
export async function ensureContract(
  person: Person,
  account: Account,
  offer: Omit<Sale, 'client'>,
): Promise<Holding> {
  const { contractId } = offer;
  const decision = await decide(person.caller, account, contractId);
  if (decision.action === 'nothing') return { contractId, note: decision.note };

  // The contract in Settings may have changed since they enrolled. The earlier one still counts as theirs.
  for (const earlierId of await earlierContractIds(account, contractId)) {
    const earlier = await decide(person.caller, account, earlierId);
    if (earlier.action === 'nothing') return { contractId: earlierId, note: earlier.note };
  }

  if (decision.action === 'replace') await terminateOpenRows(person, account, contractId);
  await buy(person, account, offer);
  return { contractId };
}

async function decide(caller: Caller, account: Account, contractId: number): Promise<Decision> {
  const rows = rowsOf(account, contractId);
  // The site's zone costs a call, and without rows the date does not matter.
  return decidePurchase(rows, rows.length > 0 ? await studioToday(caller) : '');
}

async function earlierContractIds(account: Account, contractId: number): Promise<number[]> {
  if (account.rows.length === 0) return [];
  const attempts: Attempt[] = (
    await db().intakeAttempt.findMany({ where: { mindbodyClientId: account.id } })
  ).map(asAttempt);
  return [...new Set(attempts.map(contractIdOf))].filter(
    (id): id is number => id !== null && id !== contractId,
  );
}

async function buy(person: Person, account: Account, offer: Omit<Sale, 'client'>): Promise<void> {
  const { contractId } = offer;
  const client = { id: account.id, uniqueId: account.uniqueId };
  const knownRowIds = rowsOf(account, contractId)
    .map((row) => row.id)
    .toSorted((a, b) => a - b);
  const intent: PurchaseIntent = { client, contractId, knownRowIds };

  await record(db(), person.attemptId, {
    payload: { mindbody_contract_id: contractId, may_hold_contract: true },
  });
  await writeOnce<Receipt>(person, {
    kind: 'purchase',
    // Until Mindbody shows this purchase's rows, every try has this key. Once it does, a purchase is a new one.
    key: [client.uniqueId ?? client.id, contractId, digest(...knownRowIds.map(String))],
    intent,
    replayForMs: REPLAY_FOR_MS,
    send: (beforeWrite) => purchaseAndConfirm(person.caller, { ...offer, client }, intent, beforeWrite),
    onDone: (tx, receipt) => recordPurchase(tx, person.attemptId, intent, receipt),
  });
}

async function purchaseAndConfirm(
  caller: Caller,
  sale: Sale,
  intent: PurchaseIntent,
  beforeWrite: BeforeWrite,
): Promise<Receipt> {
  const receipt = await purchaseContract(caller, sale, beforeWrite);
  if (receipt.paymentFailures.length === 0) return receipt;

  // Whether a failed payment leaves the contract behind is not documented.
  const account = await readBack(caller, sale.client);
  const found = account && receiptFrom(account, intent);
  if (found) return { ...found, totalCents: receipt.totalCents };
  throw new Problem('payment_failed', redact(`Mindbody said: ${receipt.paymentFailures.join('; ')}`));
}
