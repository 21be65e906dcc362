import { fold } from './text';

export type Name = { firstName?: string; lastName?: string };

type Parts = { given: string[]; family: string; suffix: string | undefined };

const SUFFIXES = ['jr', 'sr', 'ii', 'iii'];
// Unicode does not take these apart into a plain letter and a mark.
const PLAIN: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ı: 'i',
};

/** A name's words, without case, accents or punctuation. */
export function nameWords(name = ''): string[] {
  return name
    .split(/[\s,.]+/)
    .map((word) => fold(word).replace(/[ßøłđðæœþı]/g, (letter) => PLAIN[letter] ?? letter))
    .filter(Boolean);
}

/** Ignores case, accents, spaces, punctuation, and a middle name or Jr that only one of them gives. */
export function isSameName(one: Name, other: Name): boolean {
  const [a, b] = [partsOf(one), partsOf(other)];
  const suffixesDiffer = a.suffix && b.suffix && a.suffix !== b.suffix;
  return a.family !== '' && a.family === b.family && isSameGiven(a.given, b.given) && !suffixesDiffer;
}

export function isSameFirstName(one: string | undefined, other: string | undefined): boolean {
  return isSameGiven(partsOf({ firstName: one }).given, partsOf({ firstName: other }).given);
}

/** Names that are the same share one of these: all the given names, or the first alone, with the family name. */
export function nameKeys(name: Name): { whole: string; short: string } | null {
  const { given, family } = partsOf(name);
  return given.length > 0 && family
    ? { whole: `${given.join('')} ${family}`, short: `${given[0]} ${family}` }
    : null;
}

/** Mary Ann is Maryann, Mary and Mary A, but not Mary Beth, who may be her twin. */
function isSameGiven([first, ...middle]: string[], [otherFirst, ...otherMiddle]: string[]): boolean {
  if (!first || !otherFirst) return false;
  const [rest, otherRest] = [middle.join(''), otherMiddle.join('')];
  if (first + rest === otherFirst + otherRest) return true;
  const initialsOf = (words: string[]): string => words.map((word) => word[0]).join('');
  const isShortFor = (short: string, words: string[]): boolean => initialsOf(words).startsWith(short);
  return first === otherFirst && (isShortFor(rest, otherMiddle) || isShortFor(otherRest, middle));
}

function partsOf({ firstName, lastName }: Name): Parts {
  const [given, family] = [nameWords(firstName), nameWords(lastName)];
  const takeSuffix = (words: string[]): string | undefined =>
    words.length > 1 && SUFFIXES.includes(words.at(-1) ?? '') ? words.pop() : undefined;
  const [afterGiven, afterFamily] = [takeSuffix(given), takeSuffix(family)];
  return { given, family: family.join(''), suffix: afterFamily ?? afterGiven };
}
