import { restart } from '@/lib/members/attempts/retry';
import type { Staff } from '@/lib/platform/auth/staff';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';
import { type CountedRun, findCountedRun } from '@/lib/runs/engine/list';
import { analyzeItems, createRun } from '@/lib/runs/engine/run';
import { RETRIABLE } from '@/lib/runs/retry/items';
import { filterOf } from '@/lib/staff/search/filter';
import { countMatches } from '@/lib/staff/search/matches';
import type { Search } from '@/lib/staff/search/params';
import { actOn } from './act-on';

const SHOWN_AFTERWARDS_MS = 5 * 60_000;
const DECIDED_BY_RETRY = ['studio_removed', 'studio_deactivated', 'namesake_asked'];

export async function retryNow(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, attempt, audited) => {
    await audited('Chose to retry.', { payload: { alerted_problem: null } });
    await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}

/** A retry undoes what the studio did, or enrolls a namesake, so those are taken only from a list of that cause. */
function toRetry({ problem }: Search): Prisma.Sql {
  const spared = DECIDED_BY_RETRY.filter((code) => code !== problem);
  return Prisma.sql`${RETRIABLE} AND coalesce(problem_code, '') <> ALL(${spared}::text[])
    AND NOT EXISTS (SELECT FROM run_items WHERE attempt_id = intake_attempts.id AND outcome = 'queued')`;
}

/** How many `retryMatching` would retry, capped as the list's count is. */
export async function countRetriable(search: Search): Promise<number> {
  return countMatches(await filterOf(search), toRetry(search));
}

/** Starts a run that retries the matches that failed or are waiting. Returns how many those are. */
export async function retryMatching(staff: Staff, search: Search): Promise<number> {
  const { where } = await filterOf(search);
  const matches = Prisma.sql`FROM intake_attempts WHERE ${where} AND ${toRetry(search)}`;
  return transaction(async (tx) => {
    await lockKey(tx, 'retry all');
    if ((await tx.$executeRaw`SELECT ${matches} LIMIT 1`) === 0) return 0;
    const runId = await createRun(tx, { kind: 'retry', startedBy: staff.email });
    const count = await tx.$executeRaw`
      INSERT INTO run_items (run_id, attempt_id, club, email, name, abc_member_id, outcome)
      SELECT ${runId}, id, club, email, member_name, abc_member_id, 'queued' ${matches} ORDER BY id`;
    await analyzeItems(tx);
    return count;
  });
}

/** The latest such run, while it runs and for a little after. */
export async function latestRetry(): Promise<CountedRun | null> {
  const finishedAt = { gt: new Date(Date.now() - SHOWN_AFTERWARDS_MS) };
  const latest = await db().run.findFirst({
    where: { kind: 'retry', OR: [{ status: 'running' }, { finishedAt }] },
    orderBy: { id: 'desc' },
  });
  return latest && findCountedRun(latest.id);
}
