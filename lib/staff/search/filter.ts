import { config } from '@/lib/platform/config';
import { db, Prisma } from '@/lib/platform/db';
import type { Search } from './params';

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const HAS_TRIGRAM = /[\p{L}\p{N}]{3}/u;
const MAY_BE_EMAIL_OR_ID = /^(?=.*[@\d])\S+$/;
// Listed, because pg_trgm cannot use an index for a negated class.
const WORD_START = `(^|[ .,:@_+'"(/-])`;

/** The zone that the list's days are in: the viewer's if the URL names it. */
export function zoneOf({ tz }: Search): string {
  return tz ?? config().MBO_TIME_ZONE ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** A search as a condition on `intake_attempts`. */
export type Filter = { where: Prisma.Sql; hasWords: boolean };

export async function filterOf(search: Search): Promise<Filter> {
  const { status, club, problem, from, to, q } = search;
  const startOf = (day: string, daysLater: number): Prisma.Sql =>
    Prisma.sql`(${day}::date + ${daysLater}::int)::timestamp AT TIME ZONE ${zoneOf(search)}`;
  const columns = [
    status && Prisma.sql`status = ${status}`,
    club && Prisma.sql`club = ${club}`,
    problem &&
      (problem === 'any' ? Prisma.sql`problem_code IS NOT NULL` : Prisma.sql`problem_code = ${problem}`),
    from && Prisma.sql`updated_at >= ${startOf(from, 0)}`,
    to && Prisma.sql`updated_at < ${startOf(to, 1)}`,
  ];
  if (!q) return { where: allOf(columns), hasWords: false };
  // No index can find punctuation alone.
  if (!LETTER_OR_DIGIT.test(q)) return { where: Prisma.sql`false`, hasWords: false };

  const owners = await ownersOf(q);
  if (owners.length > 0)
    return { where: allOf([...columns, Prisma.sql`id = ANY(${owners})`]), hasWords: false };
  return { where: allOf([...columns, ...[...new Set(q.split(/\s+/))].map(hasWord)]), hasWords: true };
}

function allOf(conditions: (Prisma.Sql | '' | undefined)[]): Prisma.Sql {
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((condition) => Boolean(condition))], ' AND ');
}

/** A whole email or id finds only those whose it is: ann@example.com is not joann@example.com. */
async function ownersOf(q: string): Promise<number[]> {
  if (!MAY_BE_EMAIL_OR_ID.test(q)) return [];
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts WHERE email = lower(${q}) OR abc_member_id = ${q} OR mindbody_client_id = ${q}`;
  return rows.map(({ id }) => id);
}

function hasWord(word: string): Prisma.Sql {
  const anywhere = Prisma.sql`search_text LIKE lower(${`%${word.replace(/[\\%_]/g, '\\$&')}%`})`;
  if (HAS_TRIGRAM.test(word) || !/^[\p{L}\p{N}]/u.test(word)) return anywhere;
  // One or two letters are in nearly everyone's text, so they match only where a word begins: "Ng", not "Young".
  const atStart = WORD_START + word.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  return Prisma.sql`${anywhere} AND search_text ~ lower(${atStart})`;
}
