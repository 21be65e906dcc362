import { runTask } from '@/lib/attempts/run-task';
import { checkMember } from '@/lib/intake/check-later';
import { defineJob } from './job';

export const checkMemberJob = defineJob({
  queue: 'check-member',
  handle: ({ attemptId }, id) => runTask({ id, attemptId, kind: 'check' }, checkMember),
});
