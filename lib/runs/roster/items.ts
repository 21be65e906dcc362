import type { Db } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { RunItem } from '@/lib/runs/engine/run';
import { storable } from '@/lib/values/text';
import type { RosterOutcome } from './outcomes';

/** What a file says about the person. */
export type ItemData = { firstName?: string; lastName?: string; phone?: string; keyTag?: string };

export type RosterItem = Omit<RunItem, 'outcome' | 'data'> & { outcome: RosterOutcome; data: ItemData };

export type Result = {
  outcome: RosterOutcome;
  reason: string | null;
  abcMemberId?: string;
  attemptId?: number;
};

export type NewItem = Result & {
  rowNumber?: number;
  club: string | null;
  email: string | null;
  name: string | null;
  data?: ItemData;
};

export async function insertItems(tx: Db, runId: number, items: NewItem[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO run_items (run_id, row_number, club, email, name, abc_member_id, attempt_id, outcome, reason, data)
    SELECT ${runId}, "rowNumber", club, email, name, "abcMemberId", "attemptId", outcome, reason, coalesce(data, '{}')
    FROM jsonb_to_recordset(${jsonb(storableRows(items))}) AS item ("rowNumber" int, club text, email text, name text,
      "abcMemberId" text, "attemptId" int, outcome text, reason text, data jsonb)`;
}

export async function findItems(
  tx: Db,
  runId: number,
  outcome: RosterOutcome,
  take: number,
): Promise<RosterItem[]> {
  return (await tx.runItem.findMany({
    where: { runId, outcome },
    orderBy: { id: 'asc' },
    take,
  })) as RosterItem[];
}

/** Changes only the items that are still `from`. A row found by its key tag takes the email and name that it lacks. */
export async function settleItems(
  tx: Db,
  from: RosterOutcome,
  results: (Result & { id: number; email?: string; name?: string })[],
): Promise<void> {
  await tx.$executeRaw`
    UPDATE run_items item SET outcome = result.outcome, reason = result.reason, checked_at = now(),
      abc_member_id = coalesce("abcMemberId", abc_member_id), attempt_id = coalesce("attemptId", attempt_id),
      email = coalesce(item.email, result.email), name = coalesce(item.name, result.name)
    FROM jsonb_to_recordset(${jsonb(storableRows(results))})
      AS result (id int, outcome text, reason text, email text, name text, "abcMemberId" text, "attemptId" int)
    WHERE item.id = result.id AND item.id = ANY(${results.map(({ id }) => id)}) AND item.outcome = ${from}`;
}

/** One NUL in one member's name must not fail a whole batch. */
export function storableRows(rows: object[]): unknown {
  return JSON.parse(
    JSON.stringify(rows, (_key, value) => (typeof value === 'string' ? storable(value) : value)),
  );
}
