import type { TaskKind } from '@/lib/members/attempts/tasks';
import { guideFor, PROBLEMS } from '@/lib/members/problems';
import { db, Prisma } from '@/lib/platform/db';
import { type Paging, slice } from '@/lib/runs/engine/list';

export const WORK_STATES = ['waiting', 'running', 'failed'] as const;

export type WorkState = (typeof WORK_STATES)[number];

type Who = { attemptId: number; name: string | null; email: string; club: string };

export type OwedWork = Who & { kind: TaskKind; tries: number; nextTryAt: Date; waitingFor: string | null };
export type FailedWork = Who & { problemCode: string; failedAt: Date };

const ACTIVE_JOB_IDS = Prisma.sql`(SELECT id FROM pgboss.job WHERE state = 'active')`;

// A review waits for a choice, and a charge for a refund: trying again mends neither.
const NOT_FAILURES = Object.keys(PROBLEMS).filter((code) => guideFor(code).review || code === 'charged');

const IS_FAILED = Prisma.sql`problem_code IS NOT NULL AND problem_code <> ALL(${NOT_FAILURES})
  AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id)`;

const WHO = Prisma.sql`attempt.id AS "attemptId", member_name AS name, email, club`;

export async function countWork(): Promise<Record<WorkState, number>> {
  const [counts] = await db().$queryRaw<[Record<WorkState, number>]>`
    SELECT count(*) FILTER (WHERE job_id NOT IN ${ACTIVE_JOB_IDS})::int AS waiting,
      count(*) FILTER (WHERE job_id IN ${ACTIVE_JOB_IDS})::int AS running,
      (SELECT count(*)::int FROM intake_attempts attempt WHERE ${IS_FAILED}) AS failed
    FROM attempt_tasks`;
  return counts;
}

/** Members on the form come before a backlog, as they do for the worker. */
export function listOwedWork(state: 'waiting' | 'running', paging: Paging): Promise<OwedWork[]> {
  const { skip, take } = slice(paging);
  return db().$queryRaw<OwedWork[]>`
    SELECT ${WHO}, kind, tries, next_try_at AS "nextTryAt", waiting_for AS "waitingFor"
    FROM (
      SELECT * FROM attempt_tasks WHERE (job_id IN ${ACTIVE_JOB_IDS}) = ${state === 'running'}
      ORDER BY bulk, next_try_at, attempt_id, kind LIMIT ${take} OFFSET ${skip}
    ) task JOIN intake_attempts attempt ON attempt.id = task.attempt_id
    ORDER BY bulk, next_try_at, attempt_id, kind`;
}

/** Work whose tries have run out, or that a vendor refused. Newest first. */
export function listFailedWork(paging: Paging): Promise<FailedWork[]> {
  const { skip, take } = slice(paging);
  return db().$queryRaw<FailedWork[]>`
    SELECT ${WHO}, problem_code AS "problemCode", updated_at AS "failedAt" FROM intake_attempts attempt
    WHERE ${IS_FAILED} ORDER BY updated_at DESC, id DESC LIMIT ${take} OFFSET ${skip}`;
}
