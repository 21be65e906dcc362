import type { Db } from '@/lib/platform/db';
import type { ClientRef } from '@/lib/vendors/mindbody/types';

type Entry = {
  kind: 'bought' | 'ended';
  attemptId: number;
  client: ClientRef;
  contractId: number;
  /** The row that stands for the contract. Reporting the same row again adds nothing. */
  rowId: number | null;
  amountCents?: number;
};

export async function recordInLedger(
  tx: Db,
  { kind, attemptId, client, contractId, rowId, amountCents = 0 }: Entry,
): Promise<void> {
  const key = `${kind}:${client.uniqueId ?? client.id}:${rowId ?? (await standInForRow(tx, client))}`;
  await tx.$executeRaw`
    INSERT INTO ledger_entries (key, kind, person_id, attempt_id, club, member_name, email, abc_member_id, mindbody_client_id,
      contract_id, client_contract_id, amount_cents)
    SELECT ${key}, ${kind}, person_id, id, club, member_name, email, abc_member_id, ${client.id}, ${contractId},
      ${rowId?.toString() ?? null}, ${amountCents}
    FROM intake_attempts WHERE id = ${attemptId}
    ON CONFLICT (key) DO NOTHING`;
}

/** A receipt can leave out the row. A client then gets one purchase between two endings. */
async function standInForRow(tx: Db, client: ClientRef): Promise<string> {
  return `after-${await tx.ledgerEntry.count({ where: { mindbodyClientId: client.id, kind: 'ended' } })}`;
}
