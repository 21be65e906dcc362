import { runTask } from '@/lib/members/attempts/run-task';
import { enroll } from '@/lib/members/reconcile/task';
import { bulkConcurrency } from '@/lib/platform/queue/concurrency';
import { defineJob } from './job';

export const enrollJob = defineJob({
  queue: 'enroll',
  handle: ({ attemptId }, id) => runTask({ id, attemptId, kind: 'enroll' }, enroll),
});

/** The same work on a queue of its own, so that a member on the form never waits behind a roster. */
export const enrollBulkJob = defineJob({ ...enrollJob, queue: 'enroll-bulk', concurrency: bulkConcurrency });
