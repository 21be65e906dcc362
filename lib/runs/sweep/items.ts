import type { Verdict } from '@/lib/members/eligibility/judge';
import type { Db } from '@/lib/platform/db';
import { fromNow, jsonb } from '@/lib/platform/db/sql';
import type { Run, RunItem } from '@/lib/runs/engine/run';

/** `pending` awaits ABC, `unqualified` the safety checks, and `ending` Mindbody. */
export const UNFINISHED = ['pending', 'unqualified', 'ending'] as const;

export type SweepOutcome =
  | (typeof UNFINISHED)[number]
  | 'kept'
  | 'terminated'
  | 'would_terminate'
  | 'needs_look'
  | 'held'
  | 'failed'
  | 'skipped';

export type ItemData = {
  verdict?: Verdict | 'missing' | null;
  /** The address that ABC holds now, which is the only one that we may write to. */
  abcEmail?: string | null;
  /** An admin has approved this member's held termination. */
  approved?: boolean;
};

export type SweepItem = Omit<RunItem, 'outcome' | 'data'> & { outcome: SweepOutcome; data: ItemData };

export type SweepRun = Run<{
  /** Looked up by name at most once a run, for attempts that do not say which contract they hold. */
  contractId?: number;
  /** The counts that admins were last mailed, so that nothing is reported twice. */
  reported?: string;
}>;

export type ItemResult = { id: number; outcome: SweepOutcome; reason: string; data?: ItemData };

export async function findItems(
  tx: Db,
  runId: number,
  outcome: SweepOutcome,
  take: number,
): Promise<SweepItem[]> {
  const ids = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM run_items WHERE run_id = ${runId} AND outcome = ${outcome} AND next_try_at <= ${fromNow(0)}
    ORDER BY id LIMIT ${take}`;
  if (ids.length === 0) return [];
  return (await tx.runItem.findMany({
    where: { id: { in: ids.map(({ id }) => id) } },
    orderBy: { id: 'asc' },
  })) as SweepItem[];
}

/** Changes only the items that are still `from`. */
export async function settleItems(tx: Db, from: SweepOutcome, results: ItemResult[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE run_items item SET outcome = result.outcome, reason = result.reason, tries = 0,
      data = item.data || coalesce(result.data, '{}'),
      checked_at = CASE WHEN ${from} = 'pending' AND result.data IS NOT NULL THEN now() ELSE item.checked_at END
    FROM jsonb_to_recordset(${jsonb(results)}) AS result (id int, outcome text, reason text, data jsonb)
    WHERE item.id = result.id AND item.id = ANY(${results.map(({ id }) => id)}) AND item.outcome = ${from}`;
}
