import { environmentSchema } from '@/lib/platform/config/schema';
import { definitions } from '@/lib/platform/settings/definitions';

const KNOWN = [
  ...Object.keys(environmentSchema.shape),
  ...Object.values(definitions).map(({ variable }) => variable),
];
const LONGEST_NAME = 60;

export function isKnownName(name: string): boolean {
  return KNOWN.includes(name);
}

/** The setting that a name was probably meant to be. A name such as TZ is for another program, and gives none. */
export function likelyName(typed: string): string | undefined {
  const name = typed
    .slice(0, LONGEST_NAME)
    .toUpperCase()
    .replace(/^\W*(?:SET\s|ENV:)?\W*/, '')
    .replace(/:.*/s, '')
    .replace(/\W+/g, '_')
    .replace(/^MINDBODY_/, 'MBO_');
  const family = `${name.split('_')[0]}_`;
  return KNOWN.map((known) => ({ known, slips: slipsBetween(name, known) }))
    .filter(({ known, slips }) => slips <= (known.length > 6 ? 2 : 1) || known.startsWith(family))
    .sort((one, other) => one.slips - other.slips)[0]?.known;
}

/** How many letters must be added, dropped, changed or swapped to turn one into the other. */
function slipsBetween(one: string, other: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: other.length + 1 }, (_, column) => column);
  for (let row = 1; row <= one.length; row += 1) {
    const current = [row];
    for (let column = 1; column <= other.length; column += 1) {
      const isSwap = row > 1 && one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      current[column] = Math.min(
        (above[column] ?? 0) + 1,
        (current[column - 1] ?? 0) + 1,
        (above[column - 1] ?? 0) + (one[row - 1] === other[column - 1] ? 0 : 1),
        isSwap ? (twoAbove[column - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [twoAbove, above] = [above, current];
  }
  return above[other.length] ?? 0;
}
