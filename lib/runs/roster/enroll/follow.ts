import type { Status } from '@/lib/members/attempts/status';
import { guideFor } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import { vendorWordsIn } from '@/lib/vendors/upstream/errors';
import { type Result, settleItems } from '../items';
import type { RosterOutcome } from '../outcomes';

type Followed = {
  id: number;
  status: Status | null;
  problemCode: string | null;
  error: string | null;
  /** Of the work still owed to the attempt. Null if there is none. */
  tries: number | null;
};

export type InFlight = { count: number; retrying: number; settled: number; newProblems: string[] };

const OUTCOME_OF: Partial<Record<Status, RosterOutcome>> = {
  mb_success: 'enrolled',
  mb_failed: 'failed',
  failed: 'failed',
  needs_review: 'needs_review',
  ineligible: 'ineligible',
  member_missing: 'not_found',
  terminated: 'skipped',
};

/** Gives each item whose enrollment has ended its outcome, and says what is still under way. */
export async function followAttempts(tx: Db, runId: number): Promise<InFlight> {
  const rows = await tx.$queryRaw<Followed[]>`
    SELECT item.id, status, problem_code AS "problemCode", error_message AS error,
      (SELECT max(tries) FROM attempt_tasks WHERE attempt_id = attempt.id) AS tries
    FROM run_items item LEFT JOIN intake_attempts attempt ON attempt.id = item.attempt_id
    WHERE run_id = ${runId} AND outcome = 'enrolling'`;
  const followed = rows.map((row) => ({ ...row, result: resultOf(row) }));
  const results = followed.flatMap(({ id, result }) => (result ? [{ id, ...result }] : []));
  if (results.length > 0) await settleItems(tx, 'enrolling', results);

  const underWay = followed.filter(({ result }) => !result);
  return {
    count: underWay.length,
    retrying: underWay.filter(({ tries }) => tries).length,
    settled: results.length,
    newProblems: followed.flatMap(({ result, problemCode }) => (result && problemCode) ?? []),
  };
}

function resultOf({ status, problemCode, error, tries }: Followed): Result | null {
  // The password email is part of the work, or thousands could pile up behind the enrollments.
  if (status === 'mb_success' && tries === 0) return null;
  const outcome = status ? OUTCOME_OF[status] : 'skipped';
  if (problemCode) {
    const reason = explain(problemCode, error ?? '');
    return tries === null || status === 'mb_success' ? { outcome: outcome ?? 'failed', reason } : null;
  }
  if (!outcome) return null;
  return {
    outcome,
    reason: outcome === 'enrolled' ? null : 'Their record changed while they were being enrolled.',
  };
}

/** The cause, and any words that staff can act on. The whole error is on the member's page. */
function explain(code: string, error: string): string {
  const { title, review } = guideFor(code);
  const mindbodySaid = code === 'mindbody_refused' ? vendorWordsIn(error)?.words : undefined;
  if (mindbodySaid) return `${title}: “${mindbodySaid}”`;
  return review ? `${title}. ${error}` : `${title}.`;
}
