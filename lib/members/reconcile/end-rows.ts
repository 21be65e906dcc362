import { writeOnce } from '@/lib/members/writes/write-once';
import { terminateRow } from '@/lib/vendors/mindbody/contracts';
import { type BeforeWrite, type ContractRow, refOf } from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { recordTermination, type TerminationIntent } from './effects';
import type { Holdings } from './holdings';
import { isEnded, readBack } from './read-account';
import { firstDayLeft, isOpen } from './rows';
import type { Work } from './work';

// The studio can undo a termination by hand, and a read after that is to be believed.
const REPLAY_FOR_MS = 10 * 60_000;

/** Ends these rows today, or on their start if that is later. A refused row stops no other, and is thrown after them. */
export async function endRows(work: Work, { account, today }: Holdings, rows: ContractRow[]): Promise<void> {
  const client = refOf(account);
  let refusal: VendorError | undefined;
  for (const row of rows) {
    const { contractId } = row;
    const ledgerRowId = Math.max(
      ...account.rows.flatMap((other) => (other.contractId === contractId ? other.id : [])),
    );
    const intent: TerminationIntent = {
      client,
      contractId,
      rowId: row.id,
      ledgerRowId,
      date: firstDayLeft(row, today),
    };
    await writeOnce(work, {
      kind: 'terminate',
      key: [client.uniqueId ?? client.id, row.id],
      intent,
      replayForMs: REPLAY_FOR_MS,
      send: (beforeWrite) => terminateAndConfirm(work.caller, row, intent, beforeWrite),
      onDone: (tx) => recordTermination(tx, work, intent),
    }).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
    });
  }
  if (refusal) throw refusal;
}

async function terminateAndConfirm(
  caller: Caller,
  row: ContractRow,
  intent: TerminationIntent,
  beforeWrite: BeforeWrite,
): Promise<void> {
  const { client } = intent;
  const payerId = row.payerId && row.payerId !== String(client.uniqueId) ? row.payerId : client.id;
  const send = (payerId: string): Promise<boolean | VendorError> =>
    terminateRow(caller, { ...intent, payerId }, beforeWrite).catch((error: unknown) => {
      if (isRefusal(error)) return error;
      throw error;
    });

  let answer = await send(payerId);
  if (payerId !== client.id && isRefusal(answer)) answer = await send(client.id);
  // A row that had a termination date already may be called terminated, and keep that date.
  if (answer === true && isOpen(row)) return;
  if (isEnded(await readBack(caller, client), intent)) return;
  const origin = { vendor: 'mindbody', endpoint: 'client/terminatecontract' } as const;
  throw isRefusal(answer) ? answer : new VendorError(origin, 'fault', `row ${row.id} is still open`);
}

function isRefusal(error: unknown): error is VendorError {
  return error instanceof VendorError && error.kind === 'refused';
}
