import type { Status } from '@/lib/members/attempts/status';
import { db } from '@/lib/platform/db';
import { type Filter, filterOf } from './filter';
import { countMatches, findMatches, MOST_COUNTED } from './matches';
import { type Order, orderBy, orderOf, textKey } from './order';
import { type Cursor, encodeCursor, type Search } from './params';

const PAGE_SIZE = 50;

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
  closedUnanswered: boolean;
  noticeEndsOn: string | null;
  blocked: boolean;
  exempt: boolean;
  /** ISO 8601, to the microsecond. */
  updatedAt: string;
};

export type SearchResult = {
  /** With `capped`, there are more than `total`. */
  total: number;
  capped: boolean;
  rows: ListedAttempt[];
  /** How many rows come before these. */
  offset: number;
  /** Values for the URL's `page`. An empty one is the first page. */
  next: string | null;
  previous: string | null;
};

type Row = ListedAttempt & { sortText: string };

/** One page of the members list. `known` is the search's filter, where the caller has it already. */
export async function searchAttempts(search: Search, known?: Filter): Promise<SearchResult> {
  const { page } = search;
  const filter = known ?? (await filterOf(search));
  const order = orderOf(search);
  const backwards = page?.towards === 'previous';
  const reading = { ...order, descending: order.descending !== backwards };

  const [ids, count] = await Promise.all([
    findMatches(filter, reading, page, PAGE_SIZE + 1),
    countMatches(filter),
  ]);
  const rows = await readRows(ids.slice(0, PAGE_SIZE), order);
  const hasMore = ids.length > PAGE_SIZE;
  // Rows move as they change, so going back can reach the start early, and going on can find nobody left.
  if (page && (backwards ? !hasMore : rows.length === 0))
    return searchAttempts({ ...search, page: undefined }, filter);

  const offset = page?.offset ?? 0;
  const previous = offset > PAGE_SIZE ? cursorAt(rows[0], 'previous', offset - PAGE_SIZE) : '';
  return {
    rows: rows.map(({ sortText: _, ...row }) => row),
    offset,
    total: Math.min(count, MOST_COUNTED),
    capped: count > MOST_COUNTED,
    next: backwards || hasMore ? cursorAt(rows.at(-1), 'next', offset + PAGE_SIZE) : null,
    previous: page ? previous : null,
  };
}

function cursorAt(row: Row | undefined, towards: Cursor['towards'], offset: number): string | null {
  return row
    ? encodeCursor({ towards, offset, id: row.id, updatedAt: row.updatedAt, text: row.sortText })
    : null;
}

async function readRows(ids: number[], order: Order): Promise<Row[]> {
  if (ids.length === 0) return [];
  return db().$queryRaw<Row[]>`
    SELECT id, coalesce(nullif(member_name, ''), request_payload->>'first_name') AS name, email, club, status,
      problem_code AS "problemCode", error_message AS "errorMessage",
      response_payload->'eligibility'->>'reason' AS reason, response_payload ? 'erased' AS erased,
      response_payload @> '{"closed_unanswered": true}' AS "closedUnanswered",
      notice_ends_on AS "noticeEndsOn", block IS NOT NULL AS blocked, exemption IS NOT NULL AS exempt,
      to_char(updated_at, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') AS "updatedAt", ${textKey(order)} AS "sortText"
    FROM intake_attempts LEFT JOIN LATERAL (
      SELECT notice_ends_on, block, exemption FROM people WHERE id = person_id) person ON true
    WHERE id = ANY(${ids}) ORDER BY ${orderBy(order)}`;
}
