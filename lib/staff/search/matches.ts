import { db, Prisma } from '@/lib/platform/db';
import { type Filter, wholeFilter } from './filter';
import { beyond, keysOf, type Order, orderBy } from './order';
import type { Cursor } from './params';

export const MOST_COUNTED = 1000;

// Enough to fill a page for words that one member in 200 has. Rarer ones have few enough rows to sort.
const SKIMMED = 10_000;
const BATCH_SIZE = 1000;
const ANY_ROW = Prisma.sql`true`;

// search_start holds 400 characters, so only a long error sends the skim to the row itself.
const SKIMMED_TEXT = Prisma.sql`CASE WHEN octet_length(search_start) < 400 THEN search_start
  ELSE (SELECT search_text FROM intake_attempts WHERE id = skimmed.id) END`;

export type Matches = { ids: number[]; areAll: boolean };

/**
 * The first matches after the cursor, in order: at least `wanted`, if there are that many.
 * PostgreSQL cannot tell how common a word is or where in the order it lies, and a wrong guess takes seconds.
 * So the start of the order is skimmed, which finds common words; the trigram index finds the rest.
 */
export async function findMatches(
  filter: Filter,
  order: Order,
  cursor: Cursor | undefined,
  wanted: number,
): Promise<Matches> {
  const after = beyond(order, cursor);
  const keys = Prisma.raw(keysOf(order).join(', '));
  const inOrder = (limit: number): Prisma.Sql => Prisma.sql`ORDER BY ${orderBy(order)} LIMIT ${limit}`;
  const candidates = Prisma.sql`FROM intake_attempts WHERE ${filter.columns} AND ${after}`;
  if (!filter.words) {
    const ids = await idsOf(Prisma.sql`SELECT id ${candidates} ${inOrder(wanted)}`);
    return { ids, areAll: ids.length < wanted };
  }

  // A null says that the skim stopped short of the end.
  const skimmed = await idsOf<number | null>(Prisma.sql`
    SELECT CASE WHEN place <= ${SKIMMED} THEN id END FROM (
      SELECT ${keys}, search_start, row_number() OVER (ORDER BY ${orderBy(order)} ROWS UNBOUNDED PRECEDING) AS place
      FROM (SELECT ${keys}, search_start ${candidates} ${inOrder(SKIMMED + 1)}) head) skimmed
    WHERE place > ${SKIMMED} OR (${filter.words(SKIMMED_TEXT)}) ${inOrder(MOST_COUNTED + 1)}`);
  const found = skimmed.filter((id) => id !== null);
  const areAll = found.length === skimmed.length && found.length <= MOST_COUNTED;
  if (areAll || found.length >= wanted) return { ids: found, areAll };

  const matches = Prisma.sql`SELECT ${keys} FROM intake_attempts WHERE ${wholeFilter(filter)} AND ${after}`;
  const ids = await idsOf(Prisma.sql`
    WITH matches AS MATERIALIZED (${matches})
    SELECT id FROM matches ${inOrder(MOST_COUNTED + 1)}`);
  return { ids, areAll: ids.length <= MOST_COUNTED };
}

/** Stops at one more than `MOST_COUNTED`. The order is there to make PostgreSQL read an index and not the table. */
export async function countMatches(filter: Filter, also: Prisma.Sql = ANY_ROW): Promise<number> {
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (
      SELECT FROM intake_attempts WHERE ${wholeFilter(filter)} AND ${also}
      ORDER BY updated_at DESC LIMIT ${MOST_COUNTED + 1}) matches`;
  return count;
}

/** Every match, oldest record first. By id, so that a row which changes meanwhile is neither missed nor met twice. */
export async function* matchingIds(filter: Filter, also: Prisma.Sql = ANY_ROW): AsyncGenerator<number[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const ids: number[] = await idsOf(Prisma.sql`
      SELECT id FROM intake_attempts WHERE ${wholeFilter(filter)} AND ${also} AND id > ${after}
      ORDER BY id LIMIT ${BATCH_SIZE}`);
    yield ids;
    after = ids[BATCH_SIZE - 1];
  }
}

/** As one JSON value, which is decoded far faster than a thousand rows. */
async function idsOf<Id = number>(query: Prisma.Sql): Promise<Id[]> {
  const [{ ids }] = await db().$queryRaw<[{ ids: Id[] }]>`SELECT to_json(ARRAY(${query})) AS ids`;
  return ids;
}
