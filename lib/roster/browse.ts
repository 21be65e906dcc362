import { db } from '@/lib/db';
import type { OutcomeCounts } from '@/lib/runs/run';
import type { RosterItem } from './items';
import type { RosterOutcome } from './outcomes';
import type { RosterRun } from './run';

export const PAGE_SIZE = 50;

export type ListedImport = RosterRun & { counts: OutcomeCounts };

/** Newest first. Pages count from 1. */
export async function listImports(page: number): Promise<{ imports: ListedImport[]; total: number }> {
  const where = { kind: 'roster' };
  const runs = (await db().run.findMany({
    where,
    orderBy: { id: 'desc' },
    ...slice(page),
  })) as unknown as RosterRun[];
  const groups = await db().runItem.groupBy({
    by: ['runId', 'outcome'],
    where: { runId: { in: runs.map(({ id }) => id) } },
    _count: true,
  });
  const countsOf = (id: number): OutcomeCounts =>
    Object.fromEntries(
      groups.filter(({ runId }) => runId === id).map((group) => [group.outcome, group._count]),
    );
  return {
    imports: runs.map((run) => ({ ...run, counts: countsOf(run.id) })),
    total: await db().run.count({ where }),
  };
}

export async function listItems(
  runId: number,
  outcome: RosterOutcome | undefined,
  page: number,
): Promise<RosterItem[]> {
  const items = await db().runItem.findMany({
    where: { runId, outcome },
    orderBy: { id: 'asc' },
    ...slice(page),
  });
  return items as RosterItem[];
}

/** Whether the upload is still there to be read with other columns. */
export async function isFileKept(runId: number): Promise<boolean> {
  return (await db().rosterFile.count({ where: { runId } })) > 0;
}

function slice(page: number): { skip: number; take: number } {
  return { skip: (page - 1) * PAGE_SIZE, take: PAGE_SIZE };
}
