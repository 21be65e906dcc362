import { studioToday } from '@/lib/members/studio-day';
import type { Person } from '@/lib/members/writes/person';
import { writeOnce } from '@/lib/members/writes/write-once';
import { terminateRow } from '@/lib/vendors/mindbody/contracts';
import type { Account, BeforeWrite } from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { isOpen, terminationDate } from './decide-purchase';
import { recordTermination, type TerminationIntent } from './effects';
import { isTerminated, readBack, rowsOf } from './read-account';

// The studio can undo a termination by hand, and a read after that is to be believed.
const REPLAY_FOR_MS = 10 * 60_000;

/** Terminates every open row of this contract, and no other contract's. Returns how many there were. */
export async function terminateOpenRows(
  person: Person,
  account: Account,
  contractId: number,
): Promise<number> {
  const rows = rowsOf(account, contractId);
  // Earliest first: if this stops halfway, enrolling again sees a terminated current row and replaces the rest.
  const open = rows.filter(isOpen).toSorted((a, b) => (a.startDate ?? '').localeCompare(b.startDate ?? ''));
  const client = { id: account.id, uniqueId: account.uniqueId };
  const ledgerRowId = Math.max(...rows.map((row) => row.id));

  for (const row of open) {
    const date = terminationDate(row, await studioToday(person.caller));
    const intent: TerminationIntent = { client, contractId, rowId: row.id, ledgerRowId, date };
    await writeOnce(person, {
      kind: 'terminate',
      key: [client.uniqueId ?? client.id, row.id],
      intent,
      replayForMs: REPLAY_FOR_MS,
      send: (beforeWrite) => terminateAndConfirm(person.caller, intent, beforeWrite),
      onDone: (tx) => recordTermination(tx, person.attemptId, intent),
    });
  }
  return open.length;
}

async function terminateAndConfirm(
  caller: Caller,
  intent: TerminationIntent,
  beforeWrite: BeforeWrite,
): Promise<void> {
  const origin = { vendor: 'mindbody', endpoint: 'client/terminatecontract' } as const;
  let failure = new VendorError(origin, 'fault', `row ${intent.rowId} is still open`);
  try {
    if (await terminateRow(caller, { ...intent, payerId: intent.client.id }, beforeWrite)) return;
  } catch (error) {
    if (!(error instanceof VendorError && error.kind === 'refused')) throw error;
    failure = error;
  }
  if (!isTerminated(await readBack(caller, intent.client), intent.rowId)) throw failure;
}
