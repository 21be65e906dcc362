import { startSweepIfDue } from '@/lib/runs/sweep/start';
import { endDueNotices } from '@/lib/runs/sweep/start-check';
import { defineJob } from './job';

/** Cron cannot say "every 14 days", so this asks often whether a sweep is due, or a notice has run out. */
export const scheduleSweepJob = defineJob({
  queue: 'schedule-sweep',
  concurrency: 1,
  cron: '*/10 * * * *',
  async handle() {
    await startSweepIfDue();
    await endDueNotices();
  },
});
