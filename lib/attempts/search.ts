import { db, Prisma } from '@/lib/db';
import { filterOf } from './search-filter';
import { beyond, orderBy, orderOf, textKey } from './search-order';
import { type Cursor, encodeCursor, type Search } from './search-params';
import type { Status } from './status';

export const PAGE_SIZE = 50;
export const MOST_COUNTED = 1000;

export type ListedAttempt = {
  id: number;
  name: string | null;
  email: string;
  club: string;
  status: Status;
  problemCode: string | null;
  errorMessage: string | null;
  /** Why they do or do not qualify. */
  reason: string | null;
  erased: boolean;
  /** ISO 8601, to the microsecond. */
  updatedAt: string;
};

export type SearchResult = {
  rows: ListedAttempt[];
  /** How many rows come before these. */
  offset: number;
  /** With `capped`, there are more than this. */
  total: number;
  capped: boolean;
  /** Values for the URL's `page`. An empty one is the first page. */
  next: string | null;
  previous: string | null;
};

type Row = ListedAttempt & { sortText: string };

/** One page of the members list. */
export async function searchAttempts(search: Search): Promise<SearchResult> {
  const { page } = search;
  const backwards = page?.towards === 'previous';
  const [found, count] = await Promise.all([findRows(search, backwards), countMatches(search)]);
  const hasMore = found.length > PAGE_SIZE;
  // Rows move as they change, so going back can reach the start early, and going on can find nobody left.
  if (page && (backwards ? !hasMore : found.length === 0))
    return searchAttempts({ ...search, page: undefined });

  const rows = found.slice(0, PAGE_SIZE);
  if (backwards) rows.reverse();
  const offset = page?.offset ?? 0;
  return {
    rows: rows.map(({ sortText: _, ...row }) => row),
    offset,
    total: Math.min(count, MOST_COUNTED),
    capped: count > MOST_COUNTED,
    next: backwards || hasMore ? cursorAt(rows.at(-1), 'next', offset + PAGE_SIZE) : null,
    previous: page ? (offset > PAGE_SIZE ? cursorAt(rows[0], 'previous', offset - PAGE_SIZE) : '') : null,
  };
}

function cursorAt(row: Row | undefined, towards: Cursor['towards'], offset: number): string | null {
  return row
    ? encodeCursor({ towards, offset, id: row.id, updatedAt: row.updatedAt, text: row.sortText })
    : null;
}

function findRows(search: Search, backwards: boolean): Promise<Row[]> {
  const asked = orderOf(search);
  const order = { ...asked, descending: asked.descending !== backwards };
  return db().$queryRaw<Row[]>`
    SELECT id, coalesce(nullif(member_name, ''), request_payload->>'first_name') AS name, email, club, status,
      problem_code AS "problemCode", error_message AS "errorMessage",
      response_payload->'eligibility'->>'reason' AS reason, response_payload ? 'erased' AS erased,
      to_char(updated_at, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') AS "updatedAt", ${textKey(order)} AS "sortText"
    FROM intake_attempts WHERE id = ANY(ARRAY(
      SELECT id FROM intake_attempts WHERE ${filterOf(search)} AND ${beyond(order, search.page)}
      ORDER BY ${orderBy(order)} LIMIT ${PAGE_SIZE + 1}))
    ORDER BY ${orderBy(order)}`;
}

/** Stops at one more than `MOST_COUNTED`. */
export async function countMatches(search: Search, also: Prisma.Sql = Prisma.sql`true`): Promise<number> {
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (
      SELECT FROM intake_attempts WHERE ${filterOf(search)} AND ${also} LIMIT ${MOST_COUNTED + 1}) matches`;
  return count;
}
