import { includeClient, type Person, type UnknownWrite } from '@/lib/members/writes/person';
import { resolveWrite } from '@/lib/members/writes/write-once';
import { type Db, transaction } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { getAccount } from '@/lib/vendors/mindbody/clients';
import {
  type Account,
  type ClientRef,
  type ContractRow,
  isSameClient,
  type Receipt,
} from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import {
  type PurchaseIntent,
  recordPurchase,
  recordReactivation,
  recordTermination,
  type TerminationIntent,
} from './effects';

/** Locks and reads the client, and settles from what it shows any write whose answer was lost. */
export async function readAccount(person: Person, client: ClientRef): Promise<Account | null> {
  await includeClient(person, client);
  const account = await getAccount(person.caller, client);
  if (!account) return null;

  for (const write of person.unknownWrites.filter((unknown) => concerns(unknown, account))) {
    await transaction(async (tx) => {
      await resolveWrite(tx, write, await recordIfApplied(tx, write, account));
      await person.lease.assertHeld(tx);
    });
  }
  return account;
}

/** Reads the client after a write with an unclear answer. If the read fails, that must not pass for a refusal of the write. */
export async function readBack(caller: Caller, client: ClientRef): Promise<Account | null> {
  try {
    return await getAccount(caller, client);
  } catch (error) {
    if (error instanceof Deferred) throw new Deferred(error.message, error.waitMs);
    if (!(error instanceof VendorError && error.certainlyHadNoEffect)) throw error;
    throw new VendorError({ vendor: 'mindbody', endpoint: 'read-back' }, 'down', error.message);
  }
}

export function rowsOf({ rows }: Account, contractId: number): ContractRow[] {
  return rows.filter((row) => row.contractId === contractId);
}

/** The receipt that a purchase would have given, if the account now has a row that it did not have before. */
export function receiptFrom(account: Account, { contractId, knownRowIds }: PurchaseIntent): Receipt | null {
  const added = rowsOf(account, contractId).filter((row) => !knownRowIds.includes(row.id));
  return added.length > 0
    ? { rowId: Math.min(...added.map((row) => row.id)), totalCents: 0, paymentFailures: [] }
    : null;
}

export function isTerminated(account: Account | null, rowId: number): boolean {
  return Boolean(account?.rows.find((row) => row.id === rowId)?.terminationDate);
}

function concerns({ intent }: UnknownWrite, account: Account): boolean {
  const { client } = intent as { client?: ClientRef };
  return client !== undefined && isSameClient(client, account);
}

async function recordIfApplied(
  tx: Db,
  write: UnknownWrite,
  account: Account,
): Promise<{ result: unknown } | null> {
  if (write.kind === 'purchase') {
    const intent = write.intent as PurchaseIntent;
    const receipt = receiptFrom(account, intent);
    if (receipt) await recordPurchase(tx, write.attemptId, intent, receipt);
    return receipt && { result: receipt };
  }
  if (write.kind === 'terminate' && isTerminated(account, (write.intent as TerminationIntent).rowId)) {
    await recordTermination(tx, write.attemptId, write.intent as TerminationIntent);
    return { result: null };
  }
  if (write.kind === 'reactivate' && account.active) {
    await recordReactivation(tx, write.attemptId);
    return { result: null };
  }
  return null;
}
