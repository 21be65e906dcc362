import { restartOutageFailures, wakeTasks } from '@/lib/attempts/recover';
import { wakeRuns } from '@/lib/runs/advance';
import { defineJob } from './job';

export const resumeAfterOutageJob = defineJob({
  queue: 'resume-after-outage',
  concurrency: 1,
  async handle({ vendor }) {
    await wakeTasks(vendor);
    await restartOutageFailures(vendor);
    await wakeRuns();
  },
});
