import { Problem } from '@/lib/members/problems';
import { includeClient, type Turn, type UnknownWrite } from '@/lib/members/writes/turn';
import { resolveWrite } from '@/lib/members/writes/write-once';
import type { Db } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { getAccount, SharedClientId } from '@/lib/vendors/mindbody/clients';
import { type Account, type ClientRef, isSameClient, type Receipt } from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import {
  type PurchaseIntent,
  recordPurchase,
  recordReactivation,
  recordTermination,
  type TerminationIntent,
} from './effects';

/** Locks and reads the client, and settles from what it shows any write whose answer was lost. Null if the client is gone. */
export async function readAccount(turn: Turn, client: ClientRef): Promise<Account | null> {
  await includeClient(turn, client);
  const account = await getAccount(turn.caller, client).catch(asProblem);
  if (!account) return null;
  for (const write of turn.unknownWrites.filter((unknown) => concerns(unknown, account)))
    await resolveWrite(turn, write, (tx) => recordIfShown(tx, write, account));
  return account;
}

/** The same for a client who must be there. */
export async function rereadAccount(turn: Turn, client: ClientRef): Promise<Account> {
  const account = await readAccount(turn, client);
  if (!account) throw clientGone(client);
  return account;
}

export function clientGone({ id }: ClientRef): Problem {
  return new Problem('client_gone', `Mindbody has no client ${id}.`);
}

export function asProblem(error: unknown): never {
  throw error instanceof SharedClientId ? new Problem('shared_id', error.message) : error;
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

/** The receipt that a purchase would have given, if the account now has a row that it did not have before. */
export function receiptFrom({ rows }: Account, { contractId, knownRowIds }: PurchaseIntent): Receipt | null {
  const added = rows.filter((row) => row.contractId === contractId && !knownRowIds.includes(row.id));
  return added.length > 0
    ? { rowId: Math.min(...added.map((row) => row.id)), totalCents: 0, paymentFailures: [] }
    : null;
}

export function isEnded(account: Account | null, { rowId, date }: TerminationIntent): boolean {
  const ends = account?.rows.find((row) => row.id === rowId)?.terminationDate;
  return Boolean(ends && ends <= date);
}

function concerns({ intent }: UnknownWrite, account: Account): boolean {
  const { client } = intent as { client?: ClientRef };
  return client !== undefined && isSameClient(client, account);
}

async function recordIfShown(
  tx: Db,
  write: UnknownWrite,
  account: Account,
): Promise<{ result: unknown } | null> {
  if (write.kind === 'purchase') {
    const intent = write.intent as PurchaseIntent;
    const receipt = receiptFrom(account, intent);
    if (receipt) await recordPurchase(tx, write, intent, receipt);
    return receipt && { result: receipt };
  }
  if (write.kind === 'terminate' && isEnded(account, write.intent as TerminationIntent)) {
    await recordTermination(tx, write, write.intent as TerminationIntent);
    return { result: null };
  }
  if (write.kind === 'reactivate' && account.active) {
    await recordReactivation(tx, write);
    return { result: null };
  }
  // New details do no harm when they are sent twice.
  return write.kind === 'update-client' ? { result: null } : null;
}
