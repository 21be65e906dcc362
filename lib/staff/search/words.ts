import { Prisma } from '@/lib/platform/db';
import { nameWords } from '@/lib/values/names';
import { phoneKey } from '@/lib/values/phones';
import { fold } from '@/lib/values/text';

/** A word as it was typed, and without the accents and punctuation that a name or a phone may or may not have. */
export type Word = { typed: string; plain: string };

const HAS_TRIGRAM = /[\p{L}\p{N}]{3}/u;
const NAME = /^\p{L}(?:[\p{L}\p{M}'’‘`´-]+\.?)?$/u;
const PHONE = /^[+(\d][\d\s().+‐-―-]*(?:(?:x|ext\.?)\s*\d+)?$/i;
// Listed, because pg_trgm cannot use an index for a negated class.
const WORD_START = `(^|[ .,:@_+'"(/-])`;
// Enough to tell a number without its country code, or with the 0 that stands for it.
const PHONE_DIGITS = 10;

/** None for punctuation alone, which no index can find. */
export function wordsOf(q: string): Word[] {
  if (!/[\p{L}\p{N}]/u.test(q)) return [];
  const phone = phoneIn(q);
  if (phone) return [{ typed: q, plain: phone.slice(-PHONE_DIGITS) }];
  return [...new Set(q.split(/[\s,]+/))]
    .filter(Boolean)
    .map((typed) => ({ typed, plain: NAME.test(typed) ? nameWords(typed).join('') : typed }));
}

/** The forms in which the text could be the whole of a phone, a key tag or an agreement number. */
export function numbersIn(q: string): string[] {
  const isOneNumber = /^[\p{L}\d-]*\d[\p{L}\d-]*$/u.test(q);
  return [...new Set([phoneIn(q) ?? [], isOneNumber ? fold(q) : []].flat())];
}

function phoneIn(q: string): string | null {
  // Phones wrap what is copied from a contact card in invisible marks.
  const visible = q.replace(/\p{Cf}/gu, '');
  return PHONE.test(visible) ? phoneKey(visible) : null;
}

/** A condition on a table with a `search_text`. */
export function hasWords(words: Word[]): Prisma.Sql {
  const each = words.map(({ typed, plain }) =>
    anyOf([...new Set([typed.toLowerCase(), plain.toLowerCase()])].map(hasWord)),
  );
  return each.length > 0 ? Prisma.sql`(${Prisma.join(each, ' AND ')})` : Prisma.sql`false`;
}

export function anyOf(conditions: Prisma.Sql[]): Prisma.Sql {
  return conditions.length > 0 ? Prisma.sql`(${Prisma.join(conditions, ' OR ')})` : Prisma.sql`false`;
}

export function contains(text: string): Prisma.Sql {
  return Prisma.sql`search_text LIKE ${`%${text.replace(/[\\%_]/g, '\\$&')}%`}`;
}

function hasWord(word: string): Prisma.Sql {
  if (HAS_TRIGRAM.test(word) || !/^[\p{L}\p{N}]/u.test(word)) return contains(word);
  // One or two letters are in nearly everyone's text, so they match only where a word begins: "Ng", not "Young".
  const atStart = WORD_START + word.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  return Prisma.sql`(${contains(word)} AND search_text ~ ${atStart})`;
}
