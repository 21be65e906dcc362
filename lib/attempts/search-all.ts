import { db, Prisma } from '@/lib/db';
import { filterOf } from './search-filter';
import type { Search } from './search-params';

const BATCH_SIZE = 1000;

/** Every match, oldest record first. By id, so that a row which changes meanwhile is neither missed nor met twice. */
export async function* matchingIds(
  search: Search,
  also: Prisma.Sql = Prisma.sql`true`,
): AsyncGenerator<number[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { id: number }[] = await db().$queryRaw`
      SELECT id FROM intake_attempts WHERE ${filterOf(search)} AND ${also} AND id > ${after}
      ORDER BY id LIMIT ${BATCH_SIZE}`;
    yield rows.map(({ id }) => id);
    after = rows[BATCH_SIZE - 1]?.id;
  }
}
