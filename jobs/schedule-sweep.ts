import { startSweepIfDue } from '@/lib/runs/sweep/start';
import { defineJob } from './job';

/** Cron cannot say "every 14 days", so this asks often whether a sweep is due. */
export const scheduleSweepJob = defineJob({
  queue: 'schedule-sweep',
  concurrency: 1,
  cron: '*/10 * * * *',
  handle: startSweepIfDue,
});
