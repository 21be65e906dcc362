import type { Table, TableRow } from './cells/table';
import { type Columns, fieldNamedBy, soundsLikeHeading } from './columns/headings';
import { nameBeforeAddress, readEmail } from './values';
import { isAddressLabel, isNumber, isReportWording, isTitle, isTotal } from './words';

const SAMPLED_ROWS = 200;
const OFFERED_COLUMNS = 200;
const NO_EMAIL = /^(?:no|none|unknown)\b|\bat\b|\bmembers\b/i;

/** The shape of a table, judged from its first rows. */
export type Shape = {
  /** 0 if the file has no header. */
  headerRow: number;
  /** Rows above this one are titles. */
  firstRow: number;
  headings: string[];
  /** The sampled rows that most plainly stand for people. */
  people: string[][];
};

/** What is kept of a file's shape and columns, to show staff. */
export type Layout = Pick<Shape, 'headerRow' | 'headings'> & {
  /** A value from each column, to help staff tell them apart. */
  examples: string[];
  columns: Columns;
};

/** Null if the table shows no rows. */
export async function findShape(table: Table): Promise<Shape | null> {
  const sample: TableRow[] = [];
  for await (const row of table.rows()) if (!row.isHidden && sample.push(row) === SAMPLED_ROWS) break;
  if (sample.length === 0) return null;

  const header = findHeader(sample);
  const headerRow = header?.number ?? 0;
  const emailAt = header?.cells.findIndex((cell) => fieldNamedBy(cell) === 'email') ?? -1;
  // Sorting a sheet can move its header in among the members. One address above it is a letterhead's.
  const above = sample.filter(
    (row) => row.number < headerRow && hasAddress(row) && row.cells[emailAt]?.includes('@'),
  );
  const firstRow = above.length > 1 ? (above[0]?.number ?? 0) : headerRow + 1;

  const body = sample.filter((row) => row.number >= firstRow && namedFields(row) < 2 && row !== header);
  const addressed = body.filter(({ cells }) => cells.join().includes('@') && !hasLabelledAddress(cells));
  const people = addressed.length > 0 ? addressed : body.filter(({ cells }) => !isRemark(cells));
  const width = Math.max(...[header, ...body].map((row) => (row?.cells.findLastIndex(Boolean) ?? 0) + 1));
  const headings = Array.from(
    { length: Math.min(width, OFFERED_COLUMNS) },
    (_, index) => header?.cells[index] ?? '',
  );
  const cells = people.map((row) => row.cells);
  return { headerRow, firstRow, headings: overTheirValues(headings, cells), people: cells };
}

/** Whether the row begins as a title, a footer or a total does. */
function isRemark(cells: string[]): boolean {
  const first = cells.find(Boolean) ?? '';
  return isTitle(first) || isTotal(first) || (hasLabelledAddress(cells) && cells.join().includes('@'));
}

/** As "Run by, desk@example.com". */
export function hasLabelledAddress(cells: string[]): boolean {
  const filled = cells.filter(Boolean);
  const [first = ''] = filled;
  const label = first.includes('@') ? nameBeforeAddress(first) || first.replace(/\S*@.*/, '') : first;
  // A lone word such as "Owner" or "Email" can also be a value in a member's first column.
  return filled.length <= (/[ :]/.test(label) ? 4 : 2) && isAddressLabel(label);
}

/** The row that names the most fields, else one just above the first person that reads like headings. */
function findHeader(sample: TableRow[]): TableRow | undefined {
  const firstPerson = sample.find(hasAddress);
  const scores = sample.map(namedFields);
  const best = Math.max(...scores);
  const named = sample[scores.indexOf(best)];
  if (best > 1) return named;
  if (!firstPerson) return best > 0 ? named : sample.find((row) => filledCount(row) > 1);
  const emailAt = firstPerson.cells.findIndex(readEmail);
  return sample.findLast(({ number, cells }) => number < firstPerson.number && readsAsHeader(cells, emailAt));
}

/** A first row with a slip holds values like the rows below it. In doubt it is a person, and so is listed. */
function readsAsHeader(cells: string[], emailAt: number): boolean {
  const overEmails = cells[emailAt];
  if (!overEmails || NO_EMAIL.test(overEmails) || cells.some(isValue) || isRemark(cells)) return false;
  return cells.some((cell) => soundsLikeHeading(cell) && (cell === overEmails || !isReportWording(cell)));
}

/** How many fields the row names. An email or key tag counts for more, since a header needs one. */
function namedFields({ cells }: TableRow): number {
  if (cells.some((cell) => cell.includes('@'))) return 0;
  const fields = new Set(cells.filter(Boolean).map(fieldNamedBy));
  fields.delete(undefined);
  return fields.size + (fields.has('email') || fields.has('keyTag') ? 1 : 0);
}

/** A heading merged over several columns is stored in the first, and its values can be in a later one. */
function overTheirValues(headings: string[], people: string[][]): string[] {
  const isUsed = (index: number): boolean => people.some((cells) => cells[index]);
  const moved = [...headings];
  for (let index = 1; index < moved.length; index += 1) {
    const from = headings.findLastIndex((heading, at) => heading && at <= index);
    if (from < 0 || from === index || !moved[from] || isUsed(from) || !isUsed(index)) continue;
    [moved[index], moved[from]] = [moved[from], ''];
  }
  return moved;
}

function hasAddress({ cells }: TableRow): boolean {
  return cells.some(readEmail) && !hasLabelledAddress(cells);
}

function isValue(cell: string): boolean {
  return isNumber(cell) || /@|\d{3}\W?\d{4}|\w\.[a-z]{2,}$/i.test(cell);
}

function filledCount({ cells }: TableRow): number {
  return cells.filter(Boolean).length;
}
