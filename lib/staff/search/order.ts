import { Prisma } from '@/lib/platform/db';
import type { Cursor, Search, Sort } from './params';

// Each has an index with exactly these keys.
const TEXT_KEYS: Record<Sort, string | null> = {
  updated: null,
  member: 'sort_name',
  club: 'club',
  status: 'status',
};

export type Order = { sort: Sort; descending: boolean };

export function orderOf({ sort = 'updated', dir }: Search): Order {
  return { sort, descending: dir ? dir === 'desc' : sort === 'updated' };
}

export function textKey({ sort }: Order): Prisma.Sql {
  return Prisma.raw(TEXT_KEYS[sort] ?? `''`);
}

export function keysOf({ sort }: Order): string[] {
  return [TEXT_KEYS[sort] ?? [], 'updated_at', 'id'].flat();
}

export function orderBy(order: Order): Prisma.Sql {
  return Prisma.raw(
    keysOf(order)
      .map((key) => (order.descending ? `${key} DESC` : key))
      .join(', '),
  );
}

/** The rows that come after the cursor's in this order. */
export function beyond(order: Order, cursor: Cursor | undefined): Prisma.Sql {
  if (!cursor) return Prisma.sql`true`;
  const text = TEXT_KEYS[order.sort] ? Prisma.sql`${cursor.text},` : Prisma.empty;
  const comparison = Prisma.raw(`(${keysOf(order).join(', ')}) ${order.descending ? '<' : '>'}`);
  return Prisma.sql`${comparison} (${text} ${cursor.updatedAt}::timestamptz, ${cursor.id}::int)`;
}
