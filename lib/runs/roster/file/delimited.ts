import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { decode, detectEncoding } from '@/lib/values/decode';
import { UserError } from '@/lib/values/errors';
import { cleanCell, readEmail } from './cells';
import { fieldNamedBy } from './headings';
import { MAX_SHEET_ROWS, tooManyRows } from './limits';
import { MAX_LINE_LENGTH, measureText } from './measure';
import { SAVE_AS, type Table, type TableRow } from './table';

const SEPARATORS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[ \t]*(?:\r\n|\r|\n)/i;
const SAMPLED_LINES = 200;
const GUESSED_ENCODING =
  'The file is not UTF-8, so it was read as Windows-1252 (Western European). If names look wrong, save it as "CSV UTF-8".';

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  max_record_size: MAX_LINE_LENGTH,
};

export function openDelimited(bytes: Buffer): Table {
  const encoding = detectEncoding(bytes);
  const [start = ''] = decode(bytes, encoding);
  refuseOtherKinds(start);
  const { end, filledLines } = measureText(decode(bytes, encoding));
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(start) ?? [];
  const separator = declared ?? likeliestSeparator(start);
  return {
    notes: encoding === 'windows-1252' ? [GUESSED_ENCODING] : [],
    rowCount: filledLines - (declared ? 1 : 0),
    rows: () => readRows(paced(decode(bytes, encoding), separatorLine.length, end), separator),
  };
}

function refuseOtherKinds(start: string): void {
  if (/^\s*<(\?xml|!doctype|html|table|head|meta)/i.test(start)) {
    throw new UserError(`This is a web page or an XML file. Open it in Excel. ${SAVE_AS}`);
  }
  // NULs do not count: some exports pad text with them.
  const controls = start.match(/[^\P{Cc}\0\t\r\n]/gu)?.length ?? 0;
  if (controls > 10 + start.length / 50)
    throw new UserError(`This is not a text file or a workbook. ${SAVE_AS}`);
}

/** The one that cuts out the most emails and known headings. Counting alone is fooled by "LAST, FIRST". */
function likeliestSeparator(start: string): string {
  const lines = start.split(/[\r\n]+/, SAMPLED_LINES);
  const scores = SEPARATORS.map((separator) => {
    const cells = lines
      .flatMap((line) => line.split(separator))
      .map((cell) => cleanCell(cell.replaceAll('"', '')));
    return cells.filter((cell) => readEmail(cell) ?? fieldNamedBy(cell)).length + cells.length / 1e6;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** Gives way between pieces, so that a web process reading a large file still answers members. */
async function* paced(pieces: Iterable<string>, from: number, to: number): AsyncGenerator<string> {
  let offset = 0;
  for (const piece of pieces) {
    if (offset >= to) return;
    yield piece.slice(Math.max(0, from - offset), to - offset);
    offset += piece.length;
    await setImmediate();
  }
}

async function* readRows(text: AsyncIterable<string>, separator: string): AsyncGenerator<TableRow> {
  const records = Readable.from(text).pipe(parse({ ...LENIENT, delimiter: separator }));
  let number = 0;
  try {
    for await (const record of records as AsyncIterable<string[]>) {
      number += 1;
      if (number > MAX_SHEET_ROWS) throw tooManyRows();
      if (record.some((cell) => swallowsRows(cell, separator))) throw unclosedQuote(number);
      const cells = record.map(cleanCell);
      if (cells.some(Boolean)) yield { number, cells };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') throw unclosedQuote(row);
    throw new UserError(
      `Row ${row} is too long to read, or has a quotation mark (") that is never closed. ${SAVE_AS}`,
    );
  }
}

/** An unclosed quote runs on to the next one, and would silently take the people in between with it. */
function swallowsRows(cell: string, separator: string): boolean {
  if (!/[\r\n]/.test(cell) || !cell.includes(separator)) return false;
  const parts = cell.split(/[\r\n]/).flatMap((line) => line.split(separator));
  return cell.startsWith('"') || (parts.length > 3 && parts.some((part) => readEmail(part)));
}

function unclosedQuote(row: number): UserError {
  return new UserError(
    `Row ${row} has a quotation mark (") that is never closed. Remove or close it, and try again.`,
  );
}
