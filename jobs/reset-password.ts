import { runTask } from '@/lib/members/attempts/run-task';
import { resetPassword } from '@/lib/members/reconcile/reset-password';
import { defineJob } from './job';

export const resetPasswordJob = defineJob({
  queue: 'reset-password',
  handle: ({ attemptId }, id) => runTask({ id, attemptId, kind: 'reset' }, resetPassword),
});
