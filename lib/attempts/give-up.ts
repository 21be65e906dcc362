import type { Db } from '@/lib/db';
import { describeError } from '@/lib/describe-error';
import { log } from '@/lib/log';
import { guideFor, Problem, type ProblemCode } from '@/lib/problems';
import { VendorError } from '@/lib/upstream/errors';
import { isKnownOutage } from '@/lib/upstream/outages';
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

  // An outage has its own two emails, and a roster import its digest.
  const isCovered =
    attempt.source === 'roster' || (error instanceof VendorError && (await isKnownOutage(error, tx)));
  const alerts = !isCovered && attempt.responsePayload.alerted_problem !== code;
  const change = { problem: { code, message }, payload: alerts ? { alerted_problem: code } : {} };
  if (to) await move(tx, attempt.id, [{ to, message: `${title}.` }], change);
  else await record(tx, attempt.id, { ...change, event: { kind: 'problem', message: `${title}.` } });
  if (alerts) await alertAbout(tx, attempt, { code, message, step: stepOf(task.kind, attempt, code) });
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
