import { lockAttempt } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { closeUnanswered } from '@/lib/members/attempts/close-unanswered';
import { STOPPED } from '@/lib/members/attempts/status';
import { queueTask } from '@/lib/members/attempts/tasks';
import { guideFor, PROBLEMS, type ProblemCode } from '@/lib/members/problems';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';

type Mending = 'ended' | 'enrolled_elsewhere' | 'asked_again' | 'checked_again';

const BATCH_SIZE = 200;

// Nothing that happens to the membership refunds a charge, or sends the email.
const OUTLAST_A_SWEEP: ProblemCode[] = ['charged', 'password_reset_failed'];
const FAILURES = (Object.keys(PROBLEMS) as ProblemCode[]).filter(
  (code) => !guideFor(code).review && !OUTLAST_A_SWEEP.includes(code),
);
const CLIENT_DOUBTS: ProblemCode[] = ['several_clients', 'similar_client', 'client_gone'];

/** SQL for every request with a problem. `mending` names what has overtaken the problem since, and is null while it stands. */
export const LISTED_REQUESTS = Prisma.sql`(
  SELECT attempt.id, attempt.club, problem_code, CASE
    WHEN problem_code IN ('charged', 'may_hold_contract') THEN NULL
    WHEN attempt.person_id IS NULL THEN CASE WHEN attempt.status <> 'mb_success' AND EXISTS (
      SELECT FROM intake_attempts other WHERE email = attempt.email AND status = 'mb_success' AND enrolled_at > listed.at
        AND starts_with(lower(other.member_name), lower(coalesce(attempt.request_payload->>'first_name', '')))
    ) THEN 'asked_again' END
    WHEN attempt.status = ANY(${STOPPED}) THEN CASE
      WHEN holding = 'none' AND ended_at > listed.at THEN 'ended'
      WHEN holding = 'held' AND EXISTS (
        SELECT FROM intake_attempts WHERE person_id = attempt.person_id AND status = 'mb_success' AND enrolled_at > listed.at
      ) THEN 'enrolled_elsewhere' END
    WHEN attempt.status = 'upstream_error' THEN CASE WHEN holding = 'held' AND judged_at > listed.at THEN 'asked_again' END
    WHEN attempt.status <> 'mb_success' OR holding <> 'held' THEN NULL
    WHEN problem_code = ANY(${CLIENT_DOUBTS}) AND rows_read_at > listed.at THEN 'checked_again'
    WHEN problem_code = ANY(${FAILURES}) AND EXISTS (
      SELECT FROM run_items JOIN runs ON runs.id = run_id
      WHERE attempt_id = attempt.id AND NOT dry_run AND outcome IN ('kept', 'moved') AND checked_at > listed.at
    ) THEN 'checked_again' END AS mending
  FROM intake_attempts attempt LEFT JOIN people ON people.id = attempt.person_id, LATERAL (
    SELECT coalesce(max(created_at), attempt.updated_at) AS at FROM events
    WHERE attempt_id = attempt.id AND kind IN ('problem', 'status')) listed
  WHERE problem_code IS NOT NULL)`;

/** Home leaves mended problems out at once. This brings the requests themselves, and so their pages, up to date. */
export async function closeMendedProblems(): Promise<void> {
  const mended = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM ${LISTED_REQUESTS} listed WHERE mending IS NOT NULL
      AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = listed.id) LIMIT ${BATCH_SIZE}`;
  for (const { id } of mended)
    await transaction(async (tx) => {
      await lockAttempt(tx, id);
      const [still] = await tx.$queryRaw<{ mending: Mending | null }[]>`
        SELECT mending FROM ${LISTED_REQUESTS} listed WHERE id = ${id}`;
      if (still?.mending) await CLOSE[still.mending](tx, id);
    });
}

const payload = { alerted_problem: null };

const CLOSE: Record<Mending, (tx: Db, id: number) => Promise<unknown>> = {
  ended: (tx, id) =>
    move(tx, id, [{ to: 'terminated', message: 'Their membership was ended through another request.' }], {
      payload: { ...payload, may_hold_contract: false },
    }),
  // The job finds the contract that they hold. Their other request has seen to the password email.
  async enrolled_elsewhere(tx, id) {
    await move(tx, id, [{ to: 'enqueued', message: 'They have been enrolled through another request.' }], {
      payload: { ...payload, mindbody_password_reset_sent: true },
    });
    await queueTask(tx, id, 'enroll', { bulk: true });
  },
  asked_again: (tx, id) => closeUnanswered(tx, id, 'They have the membership through another request.'),
  checked_again: (tx, id) =>
    record(tx, id, {
      problem: null,
      payload,
      event: { kind: 'mindbody', message: 'A later check found their membership in order.' },
    }),
};
