import type { Club } from '@/lib/platform/settings/fields';
import { UserError } from '@/lib/values/errors';
import type { Table, TableRow } from '../cells/table';
import { clubHeadedBy } from '../clubs';
import type { Columns } from '../columns/headings';
import type { Shape } from '../layout';
import { MAX_MEMBERS, tooManyMembers } from '../limits';
import { afterGroupRow, NO_GROUPS } from './groups';
import type { LeftOutRows } from './left-out';
import { type PersonRow, readRow } from './read-row';
import { groupText, kindOfRow } from './row-kind';

export type Reading = { table: Table; shape: Shape; columns: Columns; clubs: Club[] };

/** Every row either comes out as a person, or is added to `leftOut`. */
export async function* readMembers(reading: Reading, leftOut: LeftOutRows): AsyncGenerator<PersonRow> {
  const { table, columns, clubs } = reading;
  let groups = NO_GROUPS;
  let count = 0;
  for await (const row of table.rows()) {
    const kind = kindOf(row, reading);
    // A filter hides group rows too, but the members that it shows are still in their groups.
    if (kind === 'group') groups = afterGroupRow(groups, groupText(row.cells), clubs);
    if (kind === 'person' && groups.isFresh) groups = { ...groups, isFresh: false };
    if (row.isHidden) leftOut.hidden.push(row.number);
    else if (kind !== 'person') leftOut[kind].push(row.number);
    else if (++count > MAX_MEMBERS) throw tooManyMembers();
    else yield readRow(row, columns, groups.club);
  }
  if (count > 0) return;
  throw new UserError(
    leftOut.hidden.length > 0
      ? 'Every member in the file is hidden. Clear the filter in Excel, and save it again.'
      : 'The file has a header, but no members below it.',
  );
}

function kindOf(
  { number, cells }: TableRow,
  { shape, columns, clubs }: Reading,
): 'person' | keyof LeftOutRows {
  if (number === shape.headerRow) return 'header';
  if (number >= shape.firstRow) return kindOfRow(cells, columns, clubs);
  return clubHeadedBy(groupText(cells), clubs) ? 'group' : 'title';
}
