import { plural } from '@/lib/values/text';

const LISTED = 12;

/** The numbers of the rows that are not people. With those, they are every row that has a value. */
export type LeftOutRows = Record<'title' | 'header' | 'group' | 'total' | 'hidden', number[]>;
export type LeftOut = Record<keyof LeftOutRows, number>;

export function noRows(): LeftOutRows {
  return { title: [], header: [], group: [], total: [], hidden: [] };
}

export function countsOf(rows: LeftOutRows): LeftOut {
  return Object.fromEntries(Object.entries(rows).map(([kind, { length }]) => [kind, length])) as LeftOut;
}

export function leftOutNotes({ title, group, total, hidden }: LeftOutRows, headerRow: number): string[] {
  const others = [...title, ...group, ...total].sort((one, other) => one - other);
  const { above = [], below = [] } = Object.groupBy(others, (row) => (row < headerRow ? 'above' : 'below'));
  const were = hidden.length === 1 ? 'was' : 'were';
  const notes: [rows: number[], words: string][] = [
    [above, 'Left out as titles'],
    [below, 'Left out as group names, totals or footers'],
    [hidden, `${plural(hidden.length, 'hidden row')} ${were} left out, as in Excel`],
  ];
  return notes.flatMap(([rows, words]) => (rows.length > 0 ? `${words}: ${listed(rows)}.` : []));
}

function listed(rows: number[]): string {
  const more = rows.length > LISTED ? ` and ${(rows.length - LISTED).toLocaleString('en-US')} more` : '';
  return `${rows.length === 1 ? 'row' : 'rows'} ${rows.slice(0, LISTED).join(', ')}${more}`;
}
