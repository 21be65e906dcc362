import { MAX_COLUMNS } from '../limits';
import { damaged } from './archive';

/** Columns past this one are read as this one, so that a stray cell far to the right costs nothing. */
export const LAST_COLUMN = 300;

/** "A1" is 0, "AB7" is 27. */
export function columnIndex(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference.toUpperCase())?.[0] ?? '';
  const index = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  if (index < 0 || index >= MAX_COLUMNS) throw damaged();
  return Math.min(index, LAST_COLUMN);
}

/** Of a row or a column, from its attributes. A height or width of nothing hides it too. */
export function isHidden(attribute: (name: string) => string | undefined): boolean {
  const size = attribute('ht') ?? attribute('width');
  return ['1', 'true'].includes(attribute('hidden') ?? '') || Number.parseFloat(size ?? '') === 0;
}
