import { UserError } from '@/lib/values/errors';
import { openDelimited } from './delimited';
import { fileTooLarge, MAX_FILE_BYTES } from './limits';
import { SAVE_AS, type Table } from './table';
import { openWorkbook } from './workbook';

/** Goes by the first bytes: a file's name often lies about its kind. */
export async function openTables(bytes: Buffer): Promise<Table[]> {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge();
  const start = bytes.toString('latin1', 0, 8);
  if (start.startsWith('PK\x03\x04')) return openWorkbook(bytes);
  if (start.startsWith('%PDF')) throw new UserError(`This is a PDF, which cannot be read. ${SAVE_AS}`);
  if (start.startsWith('\xD0\xCF\x11\xE0')) {
    throw new UserError(`This is an old Excel file (.xls), or one with a password. ${SAVE_AS}`);
  }
  return [openDelimited(bytes)];
}
