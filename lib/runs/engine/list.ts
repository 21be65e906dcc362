import { db } from '@/lib/platform/db';
import {
  countOutcomes,
  findLastSweep,
  findRun,
  type OutcomeCounts,
  type Run,
  type RunItem,
  type RunKind,
  type RunStatus,
} from './run';

/** Pages count from 1. */
export type Paging = { page: number; perPage: number };
export type Page<Row> = { rows: Row[]; total: number };

export type CountedRun = Run & { outcomes: OutcomeCounts; itemCount: number };

export type RunFilter = { kinds?: RunKind[]; status?: RunStatus };
export type ItemFilter = { outcomes?: readonly string[]; club?: string };

export const PAGE_SIZE = 50;

export function slice({ page, perPage }: Paging): { skip: number; take: number } {
  return { skip: (page - 1) * perPage, take: perPage };
}

/** Newest first. */
export async function listRuns({ kinds, status }: RunFilter, paging: Paging): Promise<Page<CountedRun>> {
  const where = { kind: { in: kinds }, status };
  const [runs, total] = await Promise.all([
    db().run.findMany({ where, orderBy: { id: 'desc' }, ...slice(paging) }),
    db().run.count({ where }),
  ]);
  const rows: CountedRun[] = [];
  // In turn, so that a page of large runs does not take every connection.
  for (const run of runs) rows.push(await counted(run as Run));
  return { rows, total };
}

export async function findCountedRun(id: number): Promise<CountedRun | null> {
  const run = await findRun(id);
  return run && counted(run);
}

/** The newest that was not a preview. Only its failures are counted, which is quick at any size. */
export async function lastSweep(): Promise<(Run & { outcomes: { failed: number } }) | null> {
  const run = await findLastSweep();
  if (!run) return null;
  const failed = await db().runItem.count({ where: { runId: run.id, outcome: 'failed' } });
  return { ...(run as Run), outcomes: { failed } };
}

/** In the order in which the run listed them. */
export async function listItems(
  runId: number,
  { outcomes, club }: ItemFilter,
  paging: Paging,
): Promise<Page<RunItem>> {
  const where = { runId, outcome: { in: outcomes && [...outcomes] }, club };
  const [rows, total] = await Promise.all([
    db().runItem.findMany({ where, orderBy: { id: 'asc' }, ...slice(paging) }),
    db().runItem.count({ where }),
  ]);
  return { rows, total };
}

export async function countOutcomesByClub(runId: number): Promise<Map<string, OutcomeCounts>> {
  const groups = await db().runItem.groupBy({
    by: ['club', 'outcome'],
    where: { runId },
    orderBy: { club: 'asc' },
    _count: true,
  });
  const clubs = new Map<string, OutcomeCounts>();
  for (const { club, outcome, _count } of groups)
    if (club !== null) clubs.set(club, { ...clubs.get(club), [outcome]: _count });
  return clubs;
}

/** With no `outcomes`, all of them. */
export function sumOf(counts: OutcomeCounts, outcomes: readonly string[] = Object.keys(counts)): number {
  return outcomes.reduce((sum, outcome) => sum + (counts[outcome] ?? 0), 0);
}

async function counted(run: Run): Promise<CountedRun> {
  const outcomes = await countOutcomes(run.id);
  return { ...run, outcomes, itemCount: sumOf(outcomes) };
}
