import { recordsOf } from '@/lib/members/directory/records';
import { dueOf } from '@/lib/members/eligibility/due';
import { db, Prisma } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';

// A run keeps the outcome that it gave each member. These are the outcomes that still describe the member today.

export type OpenItem = { id: number; kind: string; club: string; personId: number | null };

/** The ids of all their requests. */
const THEIRS = Prisma.sql`ARRAY(SELECT id FROM intake_attempts WHERE person_id = attempt.person_id) || attempt.id`;

const IS_ORDER = Prisma.sql`runs.kind = 'ending'`;

const QUALIFIED_SINCE = Prisma.sql`EXISTS (SELECT FROM intake_attempts WHERE id = ANY(${THEIRS})
  AND qualified_at > coalesce(item.checked_at, runs.created_at))`;

/** Only another order stands in for an admin's order: a sweep that keeps the member has not carried it out. */
const CHECKED_AGAIN = Prisma.sql`EXISTS (
  SELECT FROM run_items later JOIN runs newer ON newer.id = later.run_id
  WHERE later.attempt_id = ANY(${THEIRS}) AND newer.id > runs.id AND NOT newer.dry_run
    AND (newer.kind = 'ending' OR (newer.kind IN ('sweep', 'check') AND NOT ${IS_ORDER}))
    AND later.outcome IN ('kept', 'terminated', 'in_notice', 'moved', 'needs_look', 'held', 'failed'))`;

/** Previews are left out, since nothing in one waits for anybody, and so is everyone whose membership has ended. */
function openItems(outcome: string, runs: Prisma.Sql, isOpen: Prisma.Sql): Promise<OpenItem[]> {
  return db().$queryRaw<OpenItem[]>`
    SELECT runs.id, runs.kind, item.club, attempt.person_id AS "personId"
    FROM runs JOIN run_items item ON item.run_id = runs.id AND item.outcome = ${outcome}
    JOIN intake_attempts attempt ON attempt.id = item.attempt_id LEFT JOIN people ON people.id = attempt.person_id
    WHERE runs.kind IN ('sweep', 'check', 'ending') AND NOT runs.dry_run AND ${runs}
      AND (attempt.status = 'mb_success' OR (${IS_ORDER} AND holding <> 'none'))
      AND (ended_at > runs.created_at) IS NOT TRUE AND ${isOpen}
    ORDER BY runs.id DESC, item.id`;
}

const UNSETTLED_RUNS = Prisma.sql`runs.status NOT IN ('finished', 'cancelled')`;

export function openFailures(): Promise<OpenItem[]> {
  return openItems(
    'failed',
    UNSETTLED_RUNS,
    Prisma.sql`NOT ${CHECKED_AGAIN} AND (${IS_ORDER} OR (exemption IS NULL AND NOT ${QUALIFIED_SINCE}))`,
  );
}

/** With several plans, someone who qualifies may be held all the same, for a move down. */
export function openHolds({ plans }: Settings): Promise<OpenItem[]> {
  return openItems(
    'held',
    UNSETTLED_RUNS,
    Prisma.sql`exemption IS NULL AND (${plans.length > 1} OR NOT ${QUALIFIED_SINCE})`,
  );
}

/** Those who are listed for a cause have a line of their own. A sync may have settled a doubt in the directory. */
export async function openDoubts(current: Settings): Promise<OpenItem[]> {
  const doubts = await openItems(
    'needs_look',
    Prisma.sql`runs.id >= (SELECT coalesce(max(id), 0) FROM runs
      WHERE kind = 'sweep' AND NOT dry_run AND status NOT IN ('running', 'cancelled'))`,
    Prisma.sql`exemption IS NULL AND (coalesce(verdict, 'unsure') = 'unsure' OR (verdict = 'ineligible' AND client_id IS NULL))
      AND NOT EXISTS (SELECT FROM intake_attempts WHERE id = ANY(${THEIRS}) AND problem_code IS NOT NULL)
      AND NOT ${CHECKED_AGAIN}`,
  );
  if (doubts.length === 0) return doubts;
  const personIds = doubts.flatMap(({ personId }) => personId ?? []);
  const records = Map.groupBy(await recordsOf(db(), personIds), ({ personId }) => personId);
  return doubts.filter(({ personId }) => dueOf(records.get(personId) ?? [], current).verdict !== 'eligible');
}
