import type { Club } from '@/lib/platform/settings/fields';
import { UserError } from '@/lib/values/errors';
import type { Table } from './cells/table';
import { findColumns } from './columns';
import { canLookUp } from './columns/headings';
import { findShape } from './layout';
import type { Reading } from './members';

const COVER =
  /^(?:cover|title|param|summary|info|about|notes?$|read ?me|instructions|contacts?$|settings|criteria|filters?$)/i;
const FEWEST_WITHOUT_HEADER = 5;
const LISTED = 12;

/** Higher is more surely the list of members. */
const RANK = { noColumn: 0, noPeople: 1, cover: 2, fewAddresses: 3, members: 4 };

/** The first table that is plainly a list of members, else the one most like it. */
export async function chooseTable(tables: AsyncIterable<Table>, clubs: Club[]): Promise<Reading> {
  let best: Reading | undefined;
  for await (const table of tables) {
    const shape = await findShape(table);
    if (!shape) continue;
    const reading = { table, shape, columns: findColumns(shape, table.hiddenColumns, clubs), clubs };
    if (!best || rankOf(reading) > rankOf(best)) best = reading;
    if (rankOf(best) === RANK.members) break;
  }
  if (!best) throw new UserError('The file is empty. Export the report again.');
  if (!canLookUp(best.columns)) throw noEmailColumn(best);
  return best;
}

function rankOf({ table, shape: { people, headerRow }, columns }: Reading): number {
  if (!canLookUp(columns)) return RANK.noColumn;
  const hasKey = (cells: string[]): unknown =>
    cells[columns.email ?? -1]?.includes('@') || cells[columns.keyTag ?? -1];
  if (!people.some(hasKey)) return RANK.noPeople;
  if (COVER.test(table.sheetName ?? '') && people.length < FEWEST_WITHOUT_HEADER) return RANK.cover;
  return headerRow > 0 || people.length >= FEWEST_WITHOUT_HEADER ? RANK.members : RANK.fewAddresses;
}

function noEmailColumn({ shape: { headings, people } }: Reading): UserError {
  const packed = people.filter(
    (cells) => cells.filter(Boolean).length === 1 && /[\s,;|].*@|@.*[\s,;|]/.test(cells.join('')),
  );
  if (packed.length > 0) {
    return new UserError(
      'Everything in the file is in one column. In Excel, choose Data, then Text to Columns, and save it again as CSV or .xlsx.',
    );
  }
  const named = (headings.some(Boolean) ? headings : (people[0] ?? []))
    .filter(Boolean)
    .slice(0, LISTED)
    .join(', ');
  return new UserError(
    `The file has no email column. Its columns are: ${named || 'none'}. Add Email or Barcode to the report.`,
  );
}
