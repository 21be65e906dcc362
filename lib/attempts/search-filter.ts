import { config } from '@/lib/config';
import { Prisma } from '@/lib/db';
import type { Search } from './search-params';

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const HAS_TRIGRAM = /[\p{L}\p{N}]{3}/u;
// Listed, because pg_trgm cannot use an index for a negated class.
const WORD_START = `(^|[ .,:@_+'"(/-])`;

/** The zone that the list's days are in: the viewer's if the URL names it. */
export function zoneOf({ tz }: Search): string {
  return tz ?? config().MBO_TIME_ZONE ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** Everything that a search asks of a row of `intake_attempts`. */
export function filterOf(search: Search): Prisma.Sql {
  const { status, club, problem, from, to, q } = search;
  const startOf = (day: string, daysLater: number): Prisma.Sql =>
    Prisma.sql`(${day}::date + ${daysLater}::int)::timestamp AT TIME ZONE ${zoneOf(search)}`;
  return allOf([
    status && Prisma.sql`status = ${status}`,
    club && Prisma.sql`club = ${club}`,
    problem &&
      (problem === 'any' ? Prisma.sql`problem_code IS NOT NULL` : Prisma.sql`problem_code = ${problem}`),
    from && Prisma.sql`updated_at >= ${startOf(from, 0)}`,
    to && Prisma.sql`updated_at < ${startOf(to, 1)}`,
    q && textFilter(q),
  ]);
}

function allOf(conditions: (Prisma.Sql | '' | undefined)[]): Prisma.Sql {
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((condition) => Boolean(condition))], ' AND ');
}

/** Every word must be there, in any order. Punctuation alone, which no index can find, matches nothing. */
function textFilter(q: string): Prisma.Sql {
  return LETTER_OR_DIGIT.test(q) ? allOf([...new Set(q.split(/\s+/))].map(wordFilter)) : Prisma.sql`false`;
}

function wordFilter(word: string): Prisma.Sql {
  // One or two letters are in nearly everyone's text, so they match only where a word begins: "Ng", not "Young".
  if (!HAS_TRIGRAM.test(word) && /^[\p{L}\p{N}]/u.test(word))
    return Prisma.sql`search_text ~ lower(${WORD_START + word.replace(/[!-/:-@[-`{-~]/g, '\\$&')})`;
  return Prisma.sql`search_text LIKE lower(${`%${word.replace(/[\\%_]/g, '\\$&')}%`})`;
}
