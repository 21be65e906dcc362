import type { Person } from '@/lib/members/people/person';
import type { ContractRow } from '@/lib/vendors/mindbody/types';
import { byStart, covers, isOpen, liveRows } from './rows';

export type Situation = {
  /** The rows of every contract that a plan names or once named. */
  rows: ContractRow[];
  today: string;
  /** False for a contract that they are to leave for another. */
  suffices(contractId: number): boolean;
  /** The bridge has begun to move them from this contract. */
  movingFrom: number | null;
  /** The first row of our latest purchase. */
  purchaseRowId: number | null;
  /** The studio ended or deleted the contract, and nobody has asked since. */
  isRemoved: boolean;
};

export type Step =
  | { action: 'nothing'; contractId: number; note: string; isDoubled?: boolean }
  /** For staff: the bridge does not fight the studio. */
  | { action: 'list' }
  /** `leaving` is the contract that they keep until the new one covers today. */
  | { action: 'buy'; endFirst: ContractRow[]; leaving: number | null }
  | { action: 'leave'; contractId: number; rows: ContractRow[] };

/** What the rows call for, for someone who is due the contract. The first line that fits decides. */
export function decideRows({ rows, today, suffices, movingFrom, purchaseRowId, isRemoved }: Situation): Step {
  const wanted = rows.filter(({ contractId }) => suffices(contractId));
  const outgrown = liveRows(
    rows.filter((row) => !wanted.includes(row)),
    today,
  );
  const open = wanted.filter(isOpen);

  const undated = open.find((row) => !row.startDate || !row.endDate);
  const current = undated ?? wanted.find((row) => covers(row, today));
  const left = outgrown.filter(({ contractId }) => contractId === movingFrom);
  if (current && left.length > 0) return { action: 'leave', contractId: current.contractId, rows: left };

  if (undated)
    return nothing(undated, 'They have the contract, but Mindbody shows it without a start or end date.');
  // One term may end on the day that the next begins.
  const goingOn = rows.filter((row) => covers(row, today) && row.endDate !== today);
  if (current) return nothing(current, 'They already have the contract.', goingOn.length > 1);

  const later = open.filter((row) => (row.startDate ?? '') > today).toSorted(byStart);
  const awaited = later.find(({ id }) => id === purchaseRowId);
  if (awaited) return nothing(awaited, `Their contract starts on ${awaited.startDate}.`);
  if (isRemoved) return { action: 'list' };
  return { action: 'buy', endFirst: later, leaving: outgrown[0]?.contractId ?? null };
}

function nothing({ contractId }: ContractRow, note: string, isDoubled = false): Step {
  return { action: 'nothing', contractId, note, isDoubled };
}

/** Whether the studio ended or deleted what they held, rather than that it ran out or still stands. */
export function studioRemoved(
  { holding, purchaseRowId, rows: lastSeen }: Pick<Person, 'holding' | 'purchaseRowId' | 'rows'>,
  rows: ContractRow[],
  endedByUs: number[],
  today: string,
): boolean {
  if (holding !== 'held') return holding === 'removed';
  const isGone = (id: number): boolean => !rows.some((row) => row.id === id);
  if (purchaseRowId !== null && isGone(purchaseRowId)) return true;
  if (rows.some((row) => covers(row, today))) return false;
  if (lastSeen.some(({ id }) => isGone(id))) return true;

  const begun = rows.filter(
    ({ id, startDate }) => !endedByUs.includes(id) && (id === purchaseRowId || (startDate ?? '') <= today),
  );
  const latest = begun.toSorted(byStart).at(-1);
  return !latest || !isOpen(latest);
}
