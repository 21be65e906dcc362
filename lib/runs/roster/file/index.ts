import type { Club } from '@/lib/platform/settings/fields';
import { openTables } from './bytes';
import { chooseTable } from './choose-table';
import { checkChosenColumns } from './columns/chosen';
import { columnUses } from './columns/describe';
import type { Columns } from './columns/headings';
import type { Layout } from './layout';
import { type Reading, readMembers } from './members';
import { countsOf, type LeftOut, leftOutNotes, noRows } from './members/left-out';
import type { PersonRow } from './members/read-row';

type Options = {
  /** Those in Settings, to know a row or a column that names one. */
  clubs: Club[];
  /** Staff's choice for a file with these headings, if any. It replaces the automatic match. */
  chooseColumns?(headings: string[]): Promise<Columns | undefined>;
};

export type RosterFile = {
  layout: Layout;
  people(): AsyncGenerator<PersonRow>;
  /** How the file was read. Whole only once `people` has run to its end. */
  account(): { notes: string[]; leftOut: LeftOut };
};

/** Reads a roster in five stages: bytes, cells, layout, columns, members. Every refusal is a `UserError`. */
export async function openRosterFile(bytes: Buffer, { clubs, chooseColumns }: Options): Promise<RosterFile> {
  const found = await chooseTable(openTables(bytes), clubs);
  const { headerRow, headings, people } = found.shape;
  const chosen = await chooseColumns?.(headings);
  if (chosen) checkChosenColumns(chosen, headings.length);
  const reading = { ...found, columns: chosen ?? found.columns };

  const examples = headings.map((_, index) => people.find((cells) => cells[index])?.[index] ?? '');
  const layout = { headerRow, headings, examples, columns: reading.columns };
  const leftOut = noRows();
  return {
    layout,
    people: () => readMembers(reading, leftOut),
    account: () => ({
      notes: [
        ...found.table.notes,
        ...hiddenColumnNotes(layout, reading),
        ...leftOutNotes(leftOut, headerRow),
      ],
      leftOut: countsOf(leftOut),
    }),
  };
}

function hiddenColumnNotes(layout: Layout, { table }: Reading): string[] {
  return columnUses(layout)
    .filter(({ index, field }) => field && table.hiddenColumns.includes(index))
    .map(({ label }) => `The column "${label}" is hidden in Excel, but was read.`);
}
