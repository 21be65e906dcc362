import type { ClubRead } from '@/lib/members/directory/read-club';
import type { Db } from '@/lib/platform/db';
import { fromNow, jsonb } from '@/lib/platform/db/sql';
import type { Run, RunItem } from '@/lib/runs/engine/run';

/** `pending` awaits ABC, `unqualified` the safety checks, and `ending` and `looking` Mindbody. */
export const UNFINISHED = ['pending', 'unqualified', 'ending', 'looking'] as const;

export const SWEEP_OUTCOMES = [
  ...UNFINISHED,
  ...([
    'kept',
    'terminated',
    'would_terminate',
    'in_notice',
    'moved',
    'needs_look',
    'held',
    'failed',
    'skipped',
  ] as const),
];

export type SweepOutcome = (typeof SWEEP_OUTCOMES)[number];

export type ItemData = {
  /** They would newly lose the membership, or their plan, which counts towards a hold. */
  losing?: boolean;
  /** An admin has approved this member's held ending. */
  approved?: boolean;
  /** They are read in Mindbody because it is their turn, and not for any doubt. */
  routine?: boolean;
};

export type SweepItem = Omit<RunItem, 'outcome' | 'data'> & { outcome: SweepOutcome; data: ItemData };

/** One club's list. With neither `read` nor `failure`, it has been read whole. */
export type ClubList = { read?: ClubRead | null; failure?: string; tries?: number; nextTryAt?: number };

export type SweepRun = Run<{
  /** Null until the clubs' lists have been asked for, and again whenever ABC is to be asked afresh. */
  lists?: Record<string, ClubList> | null;
  /** No answer from ABC that the run goes by is older than this. */
  asOf?: string;
  /** How far the look at Mindbody has got. */
  screening?: { afterId: number; size: number } | 'done';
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
