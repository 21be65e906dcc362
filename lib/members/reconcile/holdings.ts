import { findPerson, type Person, type PersonChange } from '@/lib/members/people/person';
import { studioToday } from '@/lib/members/studio-day';
import { assertSettled } from '@/lib/members/writes/turn';
import { db, Prisma } from '@/lib/platform/db';
import { msUntil } from '@/lib/platform/db/sql';
import { plansOf } from '@/lib/platform/settings/plans';
import { type Account, type ClientRef, type ContractRow, isSameClient } from '@/lib/vendors/mindbody/types';
import { findContract } from './find-contract';
import { learnContracts, type PlanContract } from './plan-contracts';
import { coverStopsOn, isOpen } from './rows';
import type { Work } from './work';

/** What one read of Mindbody shows that a person holds. */
export type Holdings = {
  account: Account;
  /** As they are after any lost answer that the read settled. */
  person: Person;
  /** Only the rows of contracts that a plan names or once named. The member paid for any other. */
  rows: ContractRow[];
  known: PlanContract[];
  today: string;
  /** Above 0 while a purchase with a receipt is missing from the read, and may yet appear. */
  unshownForMs: number;
  /** Above 0 while a row that we ended still reads as open, and may yet change. */
  stillOpenForMs: number;
  endedByUs: number[];
};

type DoneWrite = { kind: string; client: ClientRef; rowId: number | null; settlesInMs: number };

export async function readHoldings(work: Work, read: () => Promise<Account>): Promise<Holdings> {
  const known = await learnContracts(work.caller, work.settings);
  // Before the read, which can only be believed about what had settled when it began.
  const writes = await db().$queryRaw<DoneWrite[]>`
    SELECT kind, intent->'client' AS client, coalesce(result->'rowId', intent->'rowId') AS "rowId",
      ${msUntil(Prisma.sql`settles_at`)} AS "settlesInMs"
    FROM vendor_writes WHERE person_id = ${work.personId} AND state = 'done' AND kind IN ('purchase', 'terminate')`;
  const account = await read();
  assertSettled(work);

  const person = (await findPerson(work.personId)) ?? work.person;
  const ours = [...known.map(({ contractId }) => contractId), await contractHeldBy(person, work)];
  const rows = account.rows.filter(({ contractId }) => ours.includes(contractId));
  const unshown = writes.filter(
    ({ kind, client, rowId }) =>
      kind === 'purchase' && isSameClient(client, account) && !account.rows.some(({ id }) => id === rowId),
  );
  const stillOpen = writes.filter(
    ({ kind, rowId }) => kind === 'terminate' && rows.some((row) => row.id === rowId && isOpen(row)),
  );
  const longest = (lagging: DoneWrite[]): number =>
    Math.max(0, ...lagging.map(({ settlesInMs }) => settlesInMs));
  return {
    account,
    person,
    rows,
    known,
    // The site's zone costs a call, and without rows the date does not matter.
    today: rows.length > 0 ? await studioToday(work.caller) : '',
    unshownForMs: longest(unshown),
    stillOpenForMs: longest(stillOpen),
    endedByUs: writes.flatMap(({ kind, rowId }) => (kind === 'terminate' && rowId) || []),
  };
}

/** An older bridge's record may not say which contract it bought. */
async function contractHeldBy(
  { contractId, holding }: Person,
  { caller, settings }: Work,
): Promise<number | null> {
  if (contractId !== null || holding === 'none') return contractId;
  const contractName = plansOf(settings).at(-1)?.contract ?? '';
  return (await findContract(caller, { contractName, locationId: settings.locationId })).id;
}

/** What the person's row keeps of a read. */
export function sighting({ rows, today }: Holdings): PersonChange {
  const kept = rows.map(({ payerId: _, ...row }) => row);
  return {
    rows: kept,
    rowsReadAt: new Date(),
    coverStopsOn: rows.length > 0 ? coverStopsOn(rows, today) : null,
  };
}
