import { config } from '@/lib/platform/config';
import { db, transaction } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { log } from '@/lib/platform/log';
import { LIVE_JOB_IDS } from '@/lib/platform/queue/send';
import { lockAttempt } from './attempt';
import { handleFailure } from './run-task';
import { CHECKING } from './status';
import { findTask, queueTask, type TaskKind } from './tasks';

const BATCH_SIZE = 500;

/** Finds the attempts that no job is going to move, and gives each a job. */
export async function requeueStuckAttempts(): Promise<void> {
  const dropped = await db().$queryRaw<{ attemptId: number; kind: TaskKind; jobId: string }[]>`
    SELECT attempt_id AS "attemptId", kind, job_id AS "jobId" FROM attempt_tasks
    WHERE job_id NOT IN ${LIVE_JOB_IDS} LIMIT ${BATCH_SIZE}`;
  for (const { attemptId, kind, jobId } of dropped) {
    const task = await findTask(attemptId, kind);
    // Counted as a fault, so that a job which kills every worker ends with staff and not in a loop.
    if (task?.jobId === jobId)
      await handleFailure(task, new Error('The job was lost, or its worker kept stopping.'));
  }

  // The grace is for a web process that is still waiting for ABC. A second check beside it does no harm.
  const graceMs = 2 * config().JOB_HEARTBEAT_SECONDS * 1000;
  const idle = await db().$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts attempt
    WHERE status = ANY(${[...CHECKING, 'enqueued']}) AND problem_code IS NULL AND updated_at < ${fromNow(-graceMs)}
      AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id
        AND kind = CASE WHEN attempt.status = 'enqueued' THEN 'enroll' ELSE 'check' END)
    LIMIT ${BATCH_SIZE}`;
  for (const { id } of idle)
    await transaction(async (tx) => {
      const attempt = await lockAttempt(tx, id);
      if (!attempt || (attempt.status !== 'enqueued' && !CHECKING.includes(attempt.status))) return;
      const kind = attempt.status === 'enqueued' ? 'enroll' : 'check';
      if (await findTask(id, kind, tx)) return;
      log().warn({ attemptId: id, status: attempt.status }, 'requeued a stuck attempt');
      await queueTask(tx, id, kind, { bulk: attempt.source !== 'form' });
    });
}
