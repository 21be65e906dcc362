import { readEmail } from './cells';
import { type Columns, matchHeadings } from './headings';
import type { Table, TableRow } from './table';

const SAMPLED_ROWS = 100;
const OFFERED_COLUMNS = 200;

export type Layout = {
  /** 0 if the file has no header. */
  headerRow: number;
  headings: string[];
  /** A value from each column, to help staff tell them apart. */
  examples: string[];
  columns: Columns;
};

/** Finds the header and the columns from the first rows. Null if there are no rows. */
export async function findLayout(table: Table): Promise<Layout | null> {
  const sample: TableRow[] = [];
  for await (const row of table.rows()) if (sample.push(row) === SAMPLED_ROWS) break;
  if (sample.length === 0) return null;

  const header = findHeader(sample);
  const headerRow = header?.number ?? 0;
  const body = sample.filter((row) => row.number > headerRow);
  const columns = matchHeadings(header?.cells ?? []);
  const email = emailColumn(body, columns.email);
  const width = Math.min(
    OFFERED_COLUMNS,
    Math.max(...sample.map(({ cells }) => cells.findLastIndex(Boolean) + 1)),
  );
  const people = body.filter(hasEmail);
  return {
    headerRow,
    headings: Array.from({ length: width }, (_, index) => header?.cells[index] ?? ''),
    examples: Array.from(
      { length: width },
      (_, index) => people.find((row) => row.cells[index])?.cells[index] ?? '',
    ),
    columns: email === undefined ? columns : { ...columns, email },
  };
}

/** The row that names the most fields, else the full row just above the first person. */
function findHeader(sample: TableRow[]): TableRow | undefined {
  const candidates = sample.filter((row) => !hasEmail(row));
  const scores = candidates.map(({ cells }) => {
    const columns = matchHeadings(cells);
    return Object.keys(columns).length + (columns.email === undefined ? 0 : 0.5);
  });
  const best = Math.max(0, ...scores);
  const named = candidates[scores.indexOf(best)];
  const firstPerson = sample.find(hasEmail);
  if (!firstPerson) return named ?? sample[0];
  // One word such as "Member" below the first person is a value, not a header.
  if (named && (best > 1 || named.number < firstPerson.number)) return named;
  const above = sample[sample.indexOf(firstPerson) - 1];
  return above && filledCount(above) >= filledCount(firstPerson) ? above : undefined;
}

/** The one so headed, else the one that holds the most addresses. */
function emailColumn(body: TableRow[], headed: number | undefined): number | undefined {
  if (headed !== undefined) return headed;
  const found = body.flatMap(({ cells }) => cells.flatMap((cell, index) => (readEmail(cell) ? [index] : [])));
  const [most] = [...Map.groupBy(found, (index) => index).values()].sort((a, b) => b.length - a.length);
  return most?.[0];
}

function hasEmail(row: TableRow): boolean {
  return row.cells.some(readEmail);
}

function filledCount(row: TableRow): number {
  return row.cells.filter(Boolean).length;
}
