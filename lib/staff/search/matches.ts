import { db, Prisma } from '@/lib/platform/db';
import type { Filter } from './filter';
import { beyond, keysOf, type Order, orderBy } from './order';
import type { Cursor } from './params';

export const MOST_COUNTED = 1000;

const BATCH_SIZE = 1000;
const ANY_ROW = Prisma.sql`true`;

/** The first matches after the cursor, in order. */
export function findMatches(
  filter: Filter,
  order: Order,
  cursor: Cursor | undefined,
  most: number,
): Promise<number[]> {
  // Words are found first and sorted after, because PostgreSQL cannot tell how far down the order they lie.
  return idsOf(Prisma.sql`
    WITH matches AS ${Prisma.raw(filter.hasWords ? 'MATERIALIZED' : '')} (
      SELECT ${Prisma.raw(keysOf(order).join(', '))} FROM intake_attempts
      WHERE ${filter.where} AND ${beyond(order, cursor)})
    SELECT id FROM matches ORDER BY ${orderBy(order)} LIMIT ${most}`);
}

/** Stops at one more than `MOST_COUNTED`. */
export async function countMatches(filter: Filter, also: Prisma.Sql = ANY_ROW): Promise<number> {
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (
      SELECT FROM intake_attempts WHERE ${filter.where} AND ${also} LIMIT ${MOST_COUNTED + 1}) matches`;
  return count;
}

/** Every match, oldest record first. By id, so that a row which changes meanwhile is neither missed nor met twice. */
export async function* matchingIds(filter: Filter, also: Prisma.Sql = ANY_ROW): AsyncGenerator<number[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const ids: number[] = await idsOf(Prisma.sql`
      SELECT id FROM intake_attempts WHERE ${filter.where} AND ${also} AND id > ${after}
      ORDER BY id LIMIT ${BATCH_SIZE}`);
    yield ids;
    after = ids[BATCH_SIZE - 1];
  }
}

async function idsOf(query: Prisma.Sql): Promise<number[]> {
  return (await db().$queryRaw<{ id: number }[]>(query)).map(({ id }) => id);
}
