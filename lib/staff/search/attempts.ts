import type { Status } from '@/lib/members/attempts/status';
import { db } from '@/lib/platform/db';
import { type Filter, filterOf } from './filter';
import { countMatches, findMatches, type Matches, MOST_COUNTED } from './matches';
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
  /** ISO 8601, to the microsecond. */
  updatedAt: string;
};

/** With `capped`, there are more than `total`. */
type Count = { total: number; capped: boolean };

export type SearchResult = Count & {
  rows: ListedAttempt[];
  /** How many rows come before these. */
  offset: number;
  /** Values for the URL's `page`. An empty one is the first page. */
  next: string | null;
  previous: string | null;
};

type Row = ListedAttempt & { sortText: string };

/** One page of the members list. */
export async function searchAttempts(search: Search): Promise<SearchResult> {
  const { page } = search;
  const filter = await filterOf(search);
  const order = orderOf(search);
  const backwards = page?.towards === 'previous';
  const reading = { ...order, descending: order.descending !== backwards };

  const finding = findMatches(filter, reading, page, PAGE_SIZE + 1);
  const [rows, { ids }, count] = await Promise.all([
    finding.then((found) => readRows(found.ids.slice(0, PAGE_SIZE), order)),
    finding,
    // Words are counted as they are found, since a count of its own would search all over again.
    filter.words
      ? (page ? findMatches(filter, order, undefined, PAGE_SIZE + 1) : finding).then(countOf)
      : countAll(filter),
  ]);
  const hasMore = ids.length > PAGE_SIZE;
  // Rows move as they change, so going back can reach the start early, and going on can find nobody left.
  if (page && (backwards ? !hasMore : rows.length === 0))
    return searchAttempts({ ...search, page: undefined });

  const offset = page?.offset ?? 0;
  const previous = offset > PAGE_SIZE ? cursorAt(rows[0], 'previous', offset - PAGE_SIZE) : '';
  return {
    rows: rows.map(({ sortText: _, ...row }) => row),
    offset,
    ...count,
    next: backwards || hasMore ? cursorAt(rows.at(-1), 'next', offset + PAGE_SIZE) : null,
    previous: page ? previous : null,
  };
}

function cursorAt(row: Row | undefined, towards: Cursor['towards'], offset: number): string | null {
  return row
    ? encodeCursor({ towards, offset, id: row.id, updatedAt: row.updatedAt, text: row.sortText })
    : null;
}

function countOf({ ids, areAll }: Matches): Count {
  const wholePages = Math.floor((ids.length - 1) / PAGE_SIZE);
  return { total: areAll ? ids.length : wholePages * PAGE_SIZE, capped: !areAll };
}

async function countAll(filter: Filter): Promise<Count> {
  const count = await countMatches(filter);
  return { total: Math.min(count, MOST_COUNTED), capped: count > MOST_COUNTED };
}

async function readRows(ids: number[], order: Order): Promise<Row[]> {
  if (ids.length === 0) return [];
  return db().$queryRaw<Row[]>`
    SELECT id, coalesce(nullif(member_name, ''), request_payload->>'first_name') AS name, email, club, status,
      problem_code AS "problemCode", error_message AS "errorMessage",
      response_payload->'eligibility'->>'reason' AS reason, response_payload ? 'erased' AS erased,
      to_char(updated_at, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') AS "updatedAt", ${textKey(order)} AS "sortText"
    FROM intake_attempts WHERE id = ANY(${ids}) ORDER BY ${orderBy(order)}`;
}
