import { findAttempt } from '@/lib/members/attempts/attempt';
import { callerFor, finishTask, queueTask, type Task } from '@/lib/members/attempts/tasks';
import { assertWritesAllowed } from '@/lib/members/writes/pause';
import { type Db, db, transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { settings } from '@/lib/platform/settings';
import { reconcile } from './reconcile';

const BATCH_SIZE = 500;

/** The `enroll` task: reconciles the attempt's person, and then has Mindbody send any password email that is owed. */
export async function enroll(task: Task): Promise<void> {
  const { attemptId, bulk } = task;
  const current = await settings();
  await assertWritesAllowed(current);
  await reconcile({
    attemptId,
    caller: callerFor(task),
    settings: current,
    async onDone(tx, { result }) {
      await finishTask(tx, task);
      const attempt = await findAttempt(attemptId, tx);
      if (attempt?.status === 'mb_success' && attempt.responsePayload.mindbody_password_reset_sent === false)
        await queueTask(tx, attemptId, 'reset', { bulk });
      log().info({ attemptId, result }, 'reconciled');
    },
  });
}

/** Has a job reconcile each of these enrolled people, unless one is owed to them already. It ends nothing that a sweep must clear. */
export async function queueUpkeep(tx: Db, personIds: number[]): Promise<void> {
  const attempts = await tx.$queryRaw<{ id: number }[]>`
    SELECT min(id) AS id FROM intake_attempts attempt WHERE person_id = ANY(${personIds}::int[]) AND status = 'mb_success'
    GROUP BY person_id
    HAVING NOT bool_or(EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id AND kind = 'enroll'))`;
  for (const { id } of attempts) await queueTask(tx, id, 'enroll', { bulk: true });
}

/** Looks again at those whose cover was known to stop, once that day has begun in every time zone. */
export async function lookAtStoppedCover(): Promise<void> {
  const people = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM people person
    WHERE cover_stops_on <= to_char(now() - interval '12 hours', 'YYYY-MM-DD') AND holding = 'held'
      AND rows_read_at < cover_stops_on::date + interval '12 hours'
      AND NOT EXISTS (SELECT FROM intake_attempts WHERE person_id = person.id AND problem_code IS NOT NULL)
    ORDER BY cover_stops_on LIMIT ${BATCH_SIZE}`;
  if (people.length > 0)
    await transaction((tx) =>
      queueUpkeep(
        tx,
        people.map(({ id }) => id),
      ),
    );
}
