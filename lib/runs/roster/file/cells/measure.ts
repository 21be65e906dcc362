import { UserError } from '@/lib/values/errors';
import { MAX_CELLS, MAX_ROWS, rowCounter, tooMany } from '../limits';
import { SAVE_AS } from './table';

export const MAX_LINE_LENGTH = 100_000;

type Place = 'before value' | 'in value' | 'in quotes' | 'after quote';

/**
 * One cheap pass before the parser's slow one, so that a file past a limit is refused at once, as is a stray quote
 * that would join rows. Returns where the last row with a value ends: Excel can save a million empty rows after it.
 */
export function measureText(pieces: Iterable<string>, separator: string): number {
  const countRow = rowCounter();
  let place: Place = 'before value';
  let [position, rowStart, end, row, cells, previous] = [0, 0, 0, 1, 0, ''];
  let [isFilled, hasAddress, spansLines] = [false, false, false];
  for (const piece of pieces) {
    for (let index = 0; index < piece.length; index += 1) {
      const character = piece.charAt(index);
      const isBreak = character === '\n' || character === '\r';
      const isBlank = isBreak || character === ' ' || character === '\t';
      position += 1;
      if (place === 'in quotes') {
        if (character === '"') place = 'after quote';
        spansLines ||= isBreak;
      } else if (isBreak || character === separator) {
        place = 'before value';
        spansLines = false;
        cells += 1;
      } else if (character === '"' && place !== 'in value') {
        place = 'in quotes';
      } else if (!isBlank) {
        if (spansLines) throw unclosedQuote(row);
        place = 'in value';
      }

      isFilled ||= !isBlank && character !== separator && character !== '"';
      hasAddress ||= character === '@';
      if (isFilled) end = position;
      if (isFilled && row > MAX_ROWS) throw tooMany(MAX_ROWS, 'lines');
      if (isFilled && cells > MAX_CELLS) throw tooMany(MAX_CELLS, 'cells');
      if (isBreak && place !== 'in quotes') {
        if (isFilled) countRow(hasAddress);
        if (previous !== '\r' || character !== '\n') row += 1;
        rowStart = position;
        isFilled = hasAddress = false;
      }
      previous = character;
    }
    if (position - rowStart > MAX_LINE_LENGTH) throw spansLines ? unclosedQuote(row) : tooLong(row);
  }
  if (place === 'in quotes') throw unclosedQuote(row);
  return end;
}

export function tooLong(row: number): UserError {
  return new UserError(`Row ${row} is too long to read. ${SAVE_AS}`);
}

export function unclosedQuote(row: number): UserError {
  return new UserError(
    `Row ${row} has a quotation mark (") that is never closed. Remove or close it, and try again.`,
  );
}
