import { randomUUID } from 'node:crypto';
import { type Db, db } from '@/lib/platform/db';
import type { Run as RunRow } from '@/lib/platform/db/generated/client';
import { jsonb } from '@/lib/platform/db/sql';
import { sendJob } from '@/lib/platform/queue/send';

export type { RunItem } from '@/lib/platform/db/generated/client';

/** `check` is a sweep of a few people, between sweeps. `ending` is a sweep of one member, ordered by an admin. `retry` is Retry all. */
export const RUN_KINDS = ['sweep', 'check', 'ending', 'roster', 'retry'] as const;

export type RunKind = (typeof RUN_KINDS)[number];

/** `waiting` is for a person: to approve a held sweep, or to start a previewed import. */
export type RunStatus = 'running' | 'paused' | 'waiting' | 'finished' | 'finished_with_errors' | 'cancelled';

export type Run<State = object> = Omit<RunRow, 'kind' | 'status' | 'state'> & {
  kind: RunKind;
  status: RunStatus;
  /** What the kind needs to resume, and what the run is waiting for, if anything. */
  state: State & { waitingFor?: string | null };
};

export type OutcomeCounts = Record<string, number>;

type NewRun = { kind: RunKind; startedBy: string; dryRun?: boolean; state?: object };

/** Creates a running run and its job. Null if it is a sweep and another is running. */
export async function createRun(
  tx: Db,
  { kind, startedBy, dryRun = false, state = {} }: NewRun,
): Promise<number | null> {
  const [created] = await tx.$queryRaw<{ id: number }[]>`
    INSERT INTO runs (kind, started_by, dry_run, state) VALUES (${kind}, ${startedBy}, ${dryRun}, ${jsonb(state)})
    ON CONFLICT DO NOTHING RETURNING id`;
  if (created) await queueRun(tx, created.id);
  return created?.id ?? null;
}

export async function findRun<State = object>(id: number, client: Db = db()): Promise<Run<State> | null> {
  return (await client.run.findUnique({ where: { id } })) as Run<State> | null;
}

export async function lockRun<State = object>(tx: Db, id: number): Promise<Run<State> | null> {
  await tx.$executeRaw`SELECT FROM runs WHERE id = ${id} FOR NO KEY UPDATE`;
  return findRun(id, tx);
}

/** The newest sweep that was not a preview. */
export function findLastSweep(client: Db = db()): Promise<RunRow | null> {
  return client.run.findFirst({ where: { kind: 'sweep', dryRun: false }, orderBy: { id: 'desc' } });
}

export async function mergeRunState(tx: Db, id: number, state: object): Promise<void> {
  await tx.$executeRaw`UPDATE runs SET state = state || ${jsonb(state)} WHERE id = ${id}`;
}

/** A conditional change of status. A run that starts running again gets a job. */
export async function moveRun(tx: Db, id: number, from: RunStatus[], to: RunStatus): Promise<boolean> {
  const isOver = to === 'finished' || to === 'finished_with_errors' || to === 'cancelled';
  const { count } = await tx.run.updateMany({
    where: { id, status: { in: from } },
    data: {
      status: to,
      finishedAt: isOver ? new Date() : null,
      ...(to === 'running' && { faults: 0, errorMessage: null }),
    },
  });
  if (count > 0 && to === 'running') await queueRun(tx, id);
  return count > 0;
}

/** Names a new job for the run. With `replacing`, only if that job is still the run's. */
export async function queueRun(
  tx: Db,
  id: number,
  { delayMs = 0, replacing }: { delayMs?: number; replacing?: string } = {},
): Promise<void> {
  const jobId = randomUUID();
  const { count } = await tx.run.updateMany({
    where: { id, status: 'running', jobId: replacing },
    data: { jobId },
  });
  if (count > 0) await sendJob(tx, 'advance-run', { runId: id }, { id: jobId, delayMs });
}

export async function countOutcomes(runId: number, client: Db = db()): Promise<OutcomeCounts> {
  const groups = await client.runItem.groupBy({ by: ['outcome'], where: { runId }, _count: true });
  return Object.fromEntries(groups.map((group) => [group.outcome, group._count]));
}

/** Without fresh statistics the planner takes a new run for empty, and scans it once per batch. */
export async function analyzeItems(tx: Db): Promise<void> {
  await tx.$executeRaw`ANALYZE (SKIP_LOCKED) run_items (run_id, outcome)`;
}
