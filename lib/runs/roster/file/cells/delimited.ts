import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { cleanCell, readEmail } from '../values';
import { MAX_LINE_LENGTH, measureText, tooLong, unclosedQuote } from './measure';
import { firstLines, likeliestSeparator } from './separator';
import type { Rows, TableRow } from './table';

export const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[ \t]*(?:\r\n|\r|\n)/i;

// The parser keeps the quotes of such a value.
const SPACE_AFTER_QUOTE = /^"([^"]*)" +$/;

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  max_record_size: MAX_LINE_LENGTH,
};

export function openDelimited(text: () => Iterable<string>): Rows {
  const [start = ''] = text();
  const [{ length: from } = '', declared] = SEPARATOR_LINE.exec(start) ?? [];
  const separator = declared ?? likeliestSeparator(firstLines(start));
  const to = from + measureText(between(text(), from, Number.POSITIVE_INFINITY), separator);
  return () => readRows(paced(between(text(), from, to)), separator);
}

function* between(pieces: Iterable<string>, from: number, to: number): Generator<string> {
  let offset = 0;
  for (const piece of pieces) {
    if (offset >= to) return;
    yield piece.slice(Math.max(0, from - offset), to - offset);
    offset += piece.length;
  }
}

/** Gives way between pieces, so that a web process reading a large file still answers members. */
async function* paced(pieces: Iterable<string>): AsyncGenerator<string> {
  for (const piece of pieces) {
    yield piece;
    await setImmediate();
  }
}

async function* readRows(text: AsyncIterable<string>, separator: string): AsyncGenerator<TableRow> {
  const records = Readable.from(text).pipe(parse({ ...LENIENT, delimiter: separator }));
  let number = 0;
  try {
    for await (const record of records as AsyncIterable<string[]>) {
      number += 1;
      if (swallowsRows(record, separator)) throw unclosedQuote(number);
      const cells = record.map((cell) => cleanCell(cell.replace(SPACE_AFTER_QUOTE, '$1')));
      if (cells.some(Boolean)) yield { number, cells };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw error.code === 'CSV_QUOTE_NOT_CLOSED' ? unclosedQuote(row) : tooLong(row);
  }
}

/** Two stray quotes make valid CSV of the rows between them. A note's line is not shaped like a whole row. */
function swallowsRows(record: string[], separator: string): boolean {
  return record.some((cell) => {
    if (!cell.includes('@') || !/[\r\n]/.test(cell)) return false;
    const emailAt = record.findIndex((each) => readEmail(each.trim()));
    const [, ...lines] = cell.split(/[\r\n]+/).map((line) => line.split(separator));
    return lines.some(
      (parts) =>
        parts.length >= Math.max(2, record.length) &&
        parts.some((part, index) => (emailAt < 0 || index === emailAt) && readEmail(part.trim())),
    );
  });
}
