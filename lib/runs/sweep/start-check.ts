import { studioTodayOrEarlier } from '@/lib/members/studio-day';
import { BRIDGE } from '@/lib/platform/audit';
import { type Db, db, transaction } from '@/lib/platform/db';
import { createRun } from '@/lib/runs/engine/run';
import { HOUR_MS } from '@/lib/values/durations';
import { HELD_PEOPLE } from './holds';
import { UNFINISHED } from './items';
import { lockSweeps } from './start';

/**
 * A sweep of a few people, between two sweeps, with the same holds and notice. It passes over those who are held, being
 * worked on, or whose check failed in the last day. Without `readLists` it asks ABC by id alone, which is enough to give
 * notice, and not to end anything. Someone who waits for staff costs a read of the lists once a day at most.
 * Returns the run's id, or null if nobody is left.
 */
export async function startCheck(
  tx: Db,
  personIds: number[],
  { readLists }: { readLists: boolean },
): Promise<number | null> {
  await lockSweeps(tx);
  const attempts = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts attempt
    WHERE person_id = ANY(${personIds}::int[]) AND status = 'mb_success' AND person_id NOT IN ${HELD_PEOPLE}
      AND NOT EXISTS (SELECT FROM run_items JOIN runs ON runs.id = run_id WHERE attempt_id = attempt.id AND NOT dry_run AND kind <> 'roster'
        AND (outcome = ANY(${[...UNFINISHED]}) OR (runs.created_at > now() - interval '1 day'
          AND (outcome = 'failed' OR (${readLists} AND kind = 'check' AND outcome IN ('needs_look', 'skipped'))))))`;
  if (attempts.length === 0) return null;

  const runId = await createRun(tx, {
    kind: 'check',
    startedBy: BRIDGE,
    state: readLists ? {} : { lists: {} },
  });
  await tx.$executeRaw`
    INSERT INTO run_items (run_id, attempt_id, club, email, name, abc_member_id)
    SELECT ${runId}, id, club, email, member_name, abc_member_id FROM intake_attempts
    WHERE id = ANY(${attempts.map(({ id }) => id)}::int[]) ORDER BY club, id`;
  return runId;
}

/** Starts a check of everyone whose notice has run out. */
export async function endDueNotices(): Promise<number | null> {
  // The studio's time zone costs a call, and none is further ahead than this.
  const latest = new Date(Date.now() + 14 * HOUR_MS).toISOString().slice(0, 10);
  const near = await db().person.findMany({
    where: { noticeEndsOn: { lte: latest } },
    select: { id: true, noticeEndsOn: true },
  });
  if (near.length === 0) return null;
  const today = await studioTodayOrEarlier({ bulk: true });
  const due = near.filter(({ noticeEndsOn }) => (noticeEndsOn ?? '') <= today).map(({ id }) => id);
  return due.length > 0 ? transaction((tx) => startCheck(tx, due, { readLists: true })) : null;
}
