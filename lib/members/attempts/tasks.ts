import { randomUUID } from 'node:crypto';
import { type Db, db } from '@/lib/platform/db';
import type { AttemptTask } from '@/lib/platform/db/generated/client';
import { fromNow } from '@/lib/platform/db/sql';
import { sendJob } from '@/lib/platform/queue/send';
import type { Caller } from '@/lib/vendors/upstream/vendor';

/** `enroll` reconciles the attempt's person, whatever that turns out to need. */
export type TaskKind = 'check' | 'enroll' | 'reset';

/** Work owed to an attempt. Queuing it again names a new job, and any older job then does nothing. */
export type Task = Omit<AttemptTask, 'kind'> & { kind: TaskKind };

type Timing = { delayMs?: number; tries?: number; faults?: number; waitingFor?: string | null };

export async function queueTask(
  tx: Db,
  attemptId: number,
  kind: TaskKind,
  options: Timing & { bulk?: boolean } = {},
): Promise<void> {
  const { bulk = false, delayMs = 0, tries = 0, faults = 0, waitingFor = null } = options;
  const jobId = randomUUID();
  await tx.$executeRaw`
    INSERT INTO attempt_tasks (attempt_id, kind, bulk, job_id, tries, faults, next_try_at, waiting_for)
    VALUES (${attemptId}, ${kind}, ${bulk}, ${jobId}::uuid, ${tries}, ${faults}, ${fromNow(delayMs)}, ${waitingFor})
    ON CONFLICT (attempt_id, kind) DO UPDATE SET bulk = excluded.bulk, job_id = excluded.job_id, tries = excluded.tries,
      faults = excluded.faults, next_try_at = excluded.next_try_at, waiting_for = excluded.waiting_for`;
  const queue = (
    { check: 'check-member', enroll: bulk ? 'enroll-bulk' : 'enroll', reset: 'reset-password' } as const
  )[kind];
  await sendJob(tx, queue, { attemptId }, { id: jobId, delayMs, priority: bulk ? 0 : 1 });
}

/** Gives the task a new job, unless it has been finished or queued afresh since it was read. */
export async function requeueTask(tx: Db, task: Task, timing: Timing = {}): Promise<boolean> {
  if (!(await finishTask(tx, task))) return false;
  const { bulk, tries, faults, waitingFor } = task;
  await queueTask(tx, task.attemptId, task.kind, { bulk, tries, faults, waitingFor, ...timing });
  return true;
}

/** False if another job has taken the task over. */
export async function finishTask(tx: Db, { attemptId, kind, jobId }: Task): Promise<boolean> {
  const removed = await tx.$executeRaw`
    DELETE FROM attempt_tasks WHERE attempt_id = ${attemptId} AND kind = ${kind} AND job_id = ${jobId}::uuid`;
  return removed > 0;
}

export function callerFor({ attemptId, bulk, tries }: Task): Caller {
  return { attemptId, bulk, isRetry: tries > 0 };
}

export async function findTask(attemptId: number, kind: TaskKind, client: Db = db()): Promise<Task | null> {
  return (await client.attemptTask.findUnique({
    where: { attemptId_kind: { attemptId, kind } },
  })) as Task | null;
}
