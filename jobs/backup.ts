import { runBackups } from '@/lib/platform/backups/run';
import { db } from '@/lib/platform/db';
import { Busy } from '@/lib/platform/queue/deferred';
import { sendJob } from '@/lib/platform/queue/send';
import { defineJob } from './job';

/** Asks often whether one is due, so that a backup that failed or was missed is soon made up for. */
export const backupJob = defineJob({
  queue: 'backup',
  concurrency: 1,
  cron: '*/10 * * * *',
  async handle(data) {
    try {
      await runBackups(data?.reason);
    } catch (error) {
      if (!(error instanceof Busy)) throw error;
      // Another worker is doing what is due, but its backup began before this one was asked for.
      if (data?.reason) await sendJob(db(), 'backup', data, { delayMs: error.waitMs });
    }
  },
});
