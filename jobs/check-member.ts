import { runTask } from '@/lib/members/attempts/run-task';
import { checkMember } from '@/lib/members/intake/check-later';
import { defineJob } from './job';

export const checkMemberJob = defineJob({
  queue: 'check-member',
  handle: ({ attemptId }, id) => runTask({ id, attemptId, kind: 'check' }, checkMember),
});
