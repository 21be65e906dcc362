import { BRIDGE } from '@/lib/platform/audit';
import { type Db, Prisma } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import type { SweepRun } from './items';

type Limits = Pick<Settings, 'holdMembers' | 'holdPercent'>;

/** SQL for the people whose ending waits for an admin. */
export const HELD_PEOPLE = Prisma.sql`(
  SELECT person_id FROM runs JOIN run_items ON run_id = runs.id AND outcome = 'held' JOIN intake_attempts attempt ON attempt.id = attempt_id
  WHERE runs.kind IN ('sweep', 'check') AND runs.status IN ('waiting', 'running') AND NOT dry_run AND person_id IS NOT NULL)`;

export function isTooMany(count: number, among: number, { holdMembers, holdPercent }: Limits): boolean {
  return count > holdMembers && count * 100 > among * holdPercent;
}

/**
 * Many at once is more likely a changed threshold or a fault at ABC than an exodus. A club's endings and notices are
 * counted since its last scheduled sweep or approved hold, so small batches add up. Whoever is held already stays held.
 */
export async function holdMassEndings(tx: Db, run: SweepRun, limits: Limits): Promise<void> {
  const tallies = await tx.$queryRaw<{ club: string; losing: number; enrolled: number }[]>`
    WITH recent AS (
      SELECT item.* FROM run_items item
      WHERE run_id IN (
          SELECT id FROM runs WHERE kind IN ('sweep', 'check') AND (NOT dry_run OR id = ${run.id})
            AND (id = ${run.id} OR id >= (SELECT coalesce(max(id), 0) FROM runs WHERE kind = 'sweep' AND started_by = ${BRIDGE} AND NOT dry_run)))
        AND outcome IN ('unqualified', 'ending', 'terminated', 'would_terminate', 'in_notice', 'moved', 'held', 'failed', 'skipped')
        AND data @> '{"losing": true}'
    ), approvals AS (
      SELECT club, max(checked_at) AS at FROM recent WHERE data @> '{"approved": true}' GROUP BY club
    ), losers AS (
      SELECT DISTINCT club, attempt_id FROM recent LEFT JOIN approvals USING (club)
      -- This run's discarded holds count too, or the rest of the club could slip through on a retry.
      WHERE NOT data @> '{"approved": true}' AND (run_id = ${run.id} OR outcome <> 'skipped')
        AND (outcome = 'unqualified' OR checked_at > coalesce(at, '-infinity'))
    ) SELECT club, count(*)::int AS losing,
        (SELECT count(*) FROM intake_attempts WHERE club = losers.club
          AND (status = 'mb_success' OR id = ANY(array_agg(losers.attempt_id))))::int AS enrolled
      FROM losers GROUP BY club`;
  const clubs = tallies
    .filter(({ losing, enrolled }) => isTooMany(losing, enrolled, limits))
    .map(({ club }) => club);

  const waiting = Prisma.sql`run_id = ${run.id} AND outcome = 'unqualified' AND data @> '{"losing": true}' AND NOT data @> '{"approved": true}'`;
  await tx.$executeRaw`
    UPDATE run_items SET outcome = 'held' WHERE ${waiting} AND attempt_id IN (
      SELECT id FROM intake_attempts WHERE person_id IN ${HELD_PEOPLE} OR person_id IN (
        SELECT person_id FROM run_items item JOIN intake_attempts attempt ON attempt.id = attempt_id
        WHERE ${waiting} AND item.club = ANY(${clubs}::text[])))`;
}

/** An earlier hold gives way only where this run has held the member in turn, or settled the matter. Returns the runs that changed. */
export async function takeOverHolds(tx: Db, runId: number): Promise<number[]> {
  const changed = await tx.$queryRaw<{ runId: number }[]>`
    UPDATE run_items earlier SET outcome = 'skipped', reason = 'Held, and then checked again by a newer sweep.'
    WHERE outcome = 'held' AND run_id IN (SELECT id FROM runs WHERE status = 'waiting' AND kind IN ('sweep', 'check') AND id < ${runId})
      AND (EXISTS (SELECT FROM run_items WHERE run_id = ${runId} AND attempt_id = earlier.attempt_id AND outcome IN ('held', 'kept', 'moved'))
        OR NOT EXISTS (SELECT FROM intake_attempts WHERE id = earlier.attempt_id AND status = 'mb_success'))
    RETURNING run_id AS "runId"`;
  return [...new Set(changed.map((item) => item.runId))];
}
