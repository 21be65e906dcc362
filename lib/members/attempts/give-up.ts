import { guideFor, Problem, type ProblemCode, STOPS_EVERYONE } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';
import { describeError } from '@/lib/platform/describe-error';
import { log } from '@/lib/platform/log';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { isKnownOutage } from '@/lib/vendors/upstream/outages';
import { alertAbout, stepOf } from './alert';
import type { Attempt } from './attempt';
import { move, record } from './change';
import { CHECKING, type Status } from './status';
import { finishTask, type Task } from './tasks';

/** After the last try: leaves the attempt for staff, and mails the admins once. */
export async function giveUp(tx: Db, attempt: Attempt, task: Task, error: unknown): Promise<void> {
  if (!(await finishTask(tx, task))) return;
  const code = problemCodeOf(task, error);
  const message = describeError(error);
  const { title } = guideFor(code);
  log().error({ attemptId: attempt.id, task: task.kind, problem: code, error: message }, 'task failed');

  const to = failedStatus(attempt, task, code);
  if (task.kind === 'check' && !to) {
    // The attempt stands on an earlier answer from ABC, so this changes nothing for the member.
    return record(tx, attempt.id, { event: { kind: 'problem', message: `${title}.` } });
  }

  const alerts =
    attempt.responsePayload.alerted_problem !== code && !(await isToldOtherwise(tx, attempt, code, error));
  const change = { problem: { code, message }, payload: alerts ? { alerted_problem: code } : {} };
  if (to) await move(tx, attempt.id, [{ to, message: `${title}.` }], change);
  else await record(tx, attempt.id, { ...change, event: { kind: 'problem', message: `${title}.` } });
  if (alerts) await alertAbout(tx, attempt, { code, message, step: stepOf(task.kind, attempt, code) });
}

/** An outage has its own two emails, an import its digest, and a fault that stops everyone one email a day. */
async function isToldOtherwise(tx: Db, { id }: Attempt, code: ProblemCode, error: unknown): Promise<boolean> {
  if (error instanceof VendorError && (await isKnownOutage(error, tx))) return true;
  if ((await tx.runItem.count({ where: { attemptId: id, outcome: 'enrolling' } })) > 0) return true;
  if (!STOPS_EVERYONE.includes(code)) return false;

  await lockKey(tx, code);
  const told = await tx.$queryRaw<unknown[]>`
    SELECT id FROM intake_attempts WHERE problem_code = ${code} AND response_payload->>'alerted_problem' = ${code}
      AND updated_at > now() - interval '1 day' LIMIT 1`;
  return told.length > 0;
}

function problemCodeOf(task: Task, error: unknown): ProblemCode {
  if (task.kind === 'reset') return 'password_reset_failed';
  if (error instanceof Problem) return error.code;
  if (error instanceof VendorError) return `${error.vendor}_${error.mayPass ? 'unavailable' : 'refused'}`;
  return 'internal';
}

/** Null when the status must stay, as it does for anyone who holds the contract. */
function failedStatus({ status }: Attempt, { kind }: Task, code: ProblemCode): Status | null {
  if (kind === 'check' && CHECKING.includes(status)) return code === 'internal' ? 'failed' : 'upstream_error';
  if (kind !== 'enroll' || status !== 'enqueued') return null;
  if (code === 'internal') return 'failed';
  return guideFor(code).review ? 'needs_review' : 'mb_failed';
}
