import { lockAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { restart } from '@/lib/members/attempts/retry';
import { lockPeople } from '@/lib/members/people/person';
import { PROBLEMS } from '@/lib/members/problems';
import { db, transaction } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { RunDriver } from '@/lib/runs/engine/advance';
import { moveRun, type Run, type RunItem } from '@/lib/runs/engine/run';
import { RETRIABLE, UNFINISHED_RETRIES } from './items';

const BATCH_SIZE = 25;
const SHORTEST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 10_000;
const TITLES = Object.fromEntries(Object.entries(PROBLEMS).map(([code, { title }]) => [code, `${title}.`]));

/** "Retry all": restarts each request as backlog work, and follows it until it has had its try. */
export const retryDriver: RunDriver = {
  async step(run) {
    const queued = await db().runItem.findMany({
      where: { runId: run.id, outcome: 'queued' },
      orderBy: { id: 'asc' },
      take: BATCH_SIZE,
    });
    for (const item of queued) await restartItem(run, item);
    const settled = await settleTried(run);
    if (queued.length > 0) return 0;

    if (!(await db().runItem.findFirst({ where: { runId: run.id, outcome: 'trying' } }))) {
      await moveRun(db(), run.id, ['running'], 'finished');
      return 0;
    }
    // A pause or an outage can last for days.
    const patienceMs = settled > 0 ? 0 : (Date.now() - run.createdAt.getTime()) / 10;
    return Math.min(SHORTEST_WAIT_MS + patienceMs, LONGEST_WAIT_MS);
  },

  async abandon(tx, { id }, reason) {
    await tx.runItem.updateMany({
      where: { runId: id, outcome: { in: UNFINISHED_RETRIES } },
      data: { outcome: 'unresolved', reason },
    });
    await moveRun(tx, id, ['running'], 'cancelled');
  },
};

function restartItem({ startedBy: actor }: Run, { id, attemptId }: RunItem): Promise<void> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const attempt = attemptId === null ? null : await lockAttempt(tx, attemptId);
    const isOwed =
      attempt &&
      (await tx.$executeRaw`SELECT FROM intake_attempts WHERE id = ${attemptId} AND ${RETRIABLE}`) > 0;
    const { count } = await tx.runItem.updateMany({
      where: { id, outcome: 'queued' },
      data: { outcome: isOwed ? 'trying' : 'passed_over' },
    });
    if (!isOwed || count === 0) return;
    // Admins are not mailed again for the same cause: it could be once for each of thousands.
    await record(tx, attempt.id, {
      actor,
      event: { kind: 'action', message: 'Chose to retry, along with others.' },
    });
    await restart(tx, attempt, { actor, bulk: true });
  });
}

/** Returns how many have had their try since the last look. */
function settleTried({ id }: Run): Promise<number> {
  return db().$executeRaw`
    UPDATE run_items item SET checked_at = now(), (outcome, reason) = (
      SELECT CASE WHEN task.attempt_id IS NOT NULL THEN 'trying_later' WHEN problem_code IS NULL THEN 'mended' ELSE 'unresolved' END,
        coalesce(task.waiting_for || '.', ${jsonb(TITLES)}->>problem_code)
      FROM (SELECT) one LEFT JOIN intake_attempts attempt ON attempt.id = item.attempt_id
        LEFT JOIN attempt_tasks task ON task.attempt_id = attempt.id LIMIT 1)
    WHERE run_id = ${id} AND outcome = 'trying'
      AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = item.attempt_id AND tries + faults = 0)`;
}
