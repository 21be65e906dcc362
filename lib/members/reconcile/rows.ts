import { addDays } from '@/lib/values/days';
import type { ContractRow } from '@/lib/vendors/mindbody/types';

export const isOpen = (row: ContractRow): boolean => row.terminationDate === null;

/** Within its dates, and before its termination date. A date that is missing sets no bound. */
export function covers({ startDate, endDate, terminationDate }: ContractRow, day: string): boolean {
  return (
    (startDate ?? day) <= day &&
    day <= (endDate ?? day) &&
    (terminationDate === null || day < terminationDate)
  );
}

/** The first day from today that the row could cover. A row cannot end before it starts, so this is also the day to end it. */
export function firstDayLeft({ startDate }: ContractRow, today: string): string {
  return startDate !== null && startDate > today ? startDate : today;
}

/** The rows that cover today or a later day, earliest first. These are the ones that an ending takes. */
export function liveRows(rows: ContractRow[], today: string): ContractRow[] {
  return rows.filter((row) => covers(row, firstDayLeft(row, today))).toSorted(byStart);
}

export function byStart(one: ContractRow, other: ContractRow): number {
  return (one.startDate ?? '').localeCompare(other.startDate ?? '') || one.id - other.id;
}

/** The first day from today that has no cover once cover has begun. Null if none is in sight. */
export function coverStopsOn(rows: ContractRow[], today: string): string | null {
  const live = liveRows(rows, today);
  let day = live[0] ? firstDayLeft(live[0], today) : today;
  for (const row of live) {
    if (!covers(row, day)) continue;
    const afterTerm =
      row.endDate === null || row.endDate >= '9999' || (row.renews && isOpen(row))
        ? null
        : addDays(row.endDate, 1);
    const [stops] = [afterTerm, row.terminationDate].filter((date) => date !== null).sort();
    if (!stops) return null;
    day = stops;
  }
  return day;
}
