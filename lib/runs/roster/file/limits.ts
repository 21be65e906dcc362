import { UserError } from '@/lib/values/errors';

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 20 * MEGABYTE;
export const MAX_MEMBERS = 100_000;
/** 100,000 rows of 25 columns unpack to about 130 MB. */
export const MAX_UNPACKED_BYTES = 200 * MEGABYTE;
/** Excel's own limits, which also bound the work that empty rows and cells can cause. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
/** More than 200 MB of a real workbook holds. Empty cells take few bytes, but each takes time. */
export const MAX_CELLS = 6_000_000;
/** Room for a footer with an address on every page. */
const MAX_ROWS_WITH_ADDRESS = MAX_MEMBERS + MAX_MEMBERS / 20;
/** Room for a group's name, a header and a total with every member. */
export const MAX_ROWS = 4 * MAX_MEMBERS + 1000;

const SPLIT_IT = 'Export fewer columns, or one club at a time.';

export function fileTooLarge(): UserError {
  return new UserError(`The file is larger than ${MAX_FILE_BYTES / MEGABYTE} MB. ${SPLIT_IT}`);
}

export function tooManyMembers(): UserError {
  return tooMany(MAX_MEMBERS, 'rows of members');
}

export function tooMany(limit: number, what: string): UserError {
  return new UserError(
    `The file has more than ${limit.toLocaleString('en-US')} ${what}. Split it into smaller files.`,
  );
}

/**
 * Counts rows that have a value, in a quick pass before the slow one, and throws once the file is surely too long.
 * Nearer the limit only reading tells members from titles and totals.
 */
export function rowCounter(): (hasAddress: boolean) => void {
  let [rows, addresses] = [0, 0];
  return (hasAddress) => {
    if (hasAddress && ++addresses > MAX_ROWS_WITH_ADDRESS) throw tooManyMembers();
    if (++rows > MAX_ROWS) throw tooMany(MAX_ROWS, 'rows');
  };
}

export function unpacksTooLarge(): UserError {
  return new UserError(`The workbook unpacks to more than ${MAX_UNPACKED_BYTES / MEGABYTE} MB. ${SPLIT_IT}`);
}
