import { UserError } from '@/lib/values/errors';
import { MAX_ROWS, tooManyRows } from './limits';
import { SAVE_AS } from './table';

export const MAX_LINE_LENGTH = 100_000;
const ROOM_FOR_TITLES = 100;
/** Enough for an empty row after every member. */
const MAX_LINES = 2 * (MAX_ROWS + ROOM_FOR_TITLES);
const BLANK = new Set(' \t,;|"');

/**
 * One cheap pass before the parser's slow one, so that a file past a limit is refused at once.
 * `end` is where the last row with a value ends: Excel can save a million empty rows after it.
 */
export function measureText(pieces: Iterable<string>): { end: number; filledLines: number } {
  let [position, lineStart, end, lines, filledLines] = [0, 0, 0, 0, 0];
  let [quoted, filled, previous] = [false, false, ''];
  for (const piece of pieces) {
    for (let index = 0; index < piece.length; index += 1) {
      const character = piece.charAt(index);
      position += 1;
      if (character === '\n' || character === '\r') {
        lineStart = position;
        if (!quoted && !(previous === '\r' && character === '\n')) lines += 1;
        filled &&= quoted;
      } else if (character === '"') {
        quoted = !quoted;
      } else if (!filled && !BLANK.has(character)) {
        filled = true;
        if (++filledLines > MAX_ROWS + ROOM_FOR_TITLES || lines > MAX_LINES) throw tooManyRows();
      }
      if (filled) end = position;
      previous = character;
    }
    if (position - lineStart > MAX_LINE_LENGTH) throw new UserError(`A row is too long to read. ${SAVE_AS}`);
  }
  return { end, filledLines };
}
