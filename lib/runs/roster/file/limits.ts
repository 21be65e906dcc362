import { UserError } from '@/lib/values/errors';

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 20 * MEGABYTE;
export const MAX_ROWS = 100_000;
/** 100,000 rows of 25 columns unpack to about 130 MB. */
export const MAX_UNPACKED_BYTES = 200 * MEGABYTE;
/** Excel's own limits, which also bound the work that empty rows and cells can cause. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;

const SPLIT_IT = 'Export fewer columns, or one club at a time.';

export function fileTooLarge(): UserError {
  return new UserError(`The file is larger than ${MAX_FILE_BYTES / MEGABYTE} MB. ${SPLIT_IT}`);
}

export function tooManyRows(): UserError {
  return new UserError(
    `The file has more than ${MAX_ROWS.toLocaleString('en-US')} rows. Split it into smaller files.`,
  );
}

export function unpacksTooLarge(): UserError {
  return new UserError(`The workbook unpacks to more than ${MAX_UNPACKED_BYTES / MEGABYTE} MB. ${SPLIT_IT}`);
}
