import type { ContractRow } from '@/lib/vendors/mindbody/types';

export type Decision = { action: 'nothing'; note: string } | { action: 'replace' } | { action: 'buy' };

export const isOpen = (row: ContractRow): boolean => row.terminationDate === null;

/** What to do about a client's rows of our contract. The first rule that fits decides. `replace` ends every open row, then buys. */
export function decidePurchase(rows: ContractRow[], today: string): Decision {
  const open = rows.filter(isOpen);
  const isCurrent = ({ startDate, endDate }: ContractRow): boolean =>
    startDate !== null && endDate !== null && startDate <= today && today <= endDate;

  if (open.some((row) => !row.startDate || !row.endDate)) {
    return {
      action: 'nothing',
      note: 'They have the contract, but Mindbody shows it without a start or end date.',
    };
  }
  if (open.some(isCurrent)) return { action: 'nothing', note: 'They already have the contract.' };
  if (rows.some(isCurrent) || open.some((row) => (row.startDate ?? '') > today)) return { action: 'replace' };
  if (open.length > 0) {
    return {
      action: 'nothing',
      note: 'Their contract’s dates have passed, but it was never ended, so none was added.',
    };
  }
  return { action: 'buy' };
}

/** A row cannot end before it starts. */
export function terminationDate({ startDate }: ContractRow, today: string): string {
  return startDate !== null && startDate > today ? startDate : today;
}
