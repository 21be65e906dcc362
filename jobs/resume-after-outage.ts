import { resumeAll } from '@/lib/members/attempts/resume';
import { wakeRuns } from '@/lib/runs/engine/advance';
import { defineJob } from './job';

export const resumeAfterOutageJob = defineJob({
  queue: 'resume-after-outage',
  concurrency: 1,
  async handle({ vendor }) {
    await resumeAll(vendor);
    await wakeRuns();
  },
});
