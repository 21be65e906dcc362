import { UserError } from '@/lib/values/errors';
import { checkChosenColumns } from './chosen-columns';
import type { Columns } from './headings';
import { findLayout, type Layout } from './layout';
import { MAX_ROWS, tooManyRows } from './limits';
import { openTables } from './open-tables';
import { type PersonRow, readRow } from './read-row';
import type { Table } from './table';

const LISTED = 12;

export type RosterFile = {
  layout: Layout;
  /** How the file was read. Whole only once `people` has run to its end. */
  notes: string[];
  people(): AsyncGenerator<PersonRow>;
};

/** Opens a CSV, TSV or xlsx report. `columns` replaces the automatic match. Every refusal is a `UserError`. */
export async function openRosterFile(bytes: Buffer, columns?: Columns): Promise<RosterFile> {
  const { table, layout: found } = await findTableWithEmails(await openTables(bytes));
  const layout = { ...found, columns: columns ?? found.columns };
  if ((table.rowCount ?? 0) - layout.headerRow > MAX_ROWS) throw tooManyRows();
  if (columns) checkChosenColumns(columns, layout.headings.length);
  const notes = [...table.notes];
  return { layout, notes, people: () => readPeople(table, layout, notes) };
}

async function findTableWithEmails(tables: Table[]): Promise<{ table: Table; layout: Layout }> {
  let first: Layout | null = null;
  for (const table of tables) {
    const layout = await findLayout(table);
    if (layout?.columns.email !== undefined) return { table, layout };
    first ??= layout;
  }
  if (!first) throw new UserError('The file is empty. Export the report again.');
  const headings = first.headings.filter(Boolean).slice(0, LISTED).join(', ');
  throw new UserError(`The file has no email column. Its columns are: ${headings}. Add Email to the report.`);
}

async function* readPeople(table: Table, layout: Layout, notes: string[]): AsyncGenerator<PersonRow> {
  const leftOut: number[] = [];
  let count = 0;
  for await (const row of table.rows()) {
    if (row.number <= layout.headerRow) continue;
    if (++count > MAX_ROWS) throw tooManyRows();
    const person = readRow(row, layout.columns);
    if (person) yield person;
    else leftOut.push(row.number);
  }
  if (count === leftOut.length) throw new UserError('The file has a header, but no members below it.');
  if (leftOut.length > 0) notes.push(leftOutNote(leftOut));
}

function leftOutNote(rows: number[]): string {
  const more = rows.length > LISTED ? ` and ${rows.length - LISTED} more` : '';
  const listed = `${rows.length === 1 ? 'row' : 'rows'} ${rows.slice(0, LISTED).join(', ')}${more}`;
  return `Left out as group names, totals or footers: ${listed}.`;
}
