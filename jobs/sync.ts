import { db } from '@/lib/platform/db';
import { Busy } from '@/lib/platform/queue/deferred';
import { sendJob } from '@/lib/platform/queue/send';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { syncClubs } from '@/lib/runs/sync/sync';
import { defineJob } from './job';

export const syncJob = defineJob({
  queue: 'sync',
  concurrency: 1,
  async handle({ full }) {
    try {
      await syncClubs({ full });
    } catch (error) {
      if (!(error instanceof Busy)) throw error;
      // The one under way may have read a club before the change that this one was asked for.
      return void (await sendJob(db(), 'sync', { full }, { delayMs: 5 * error.waitMs }));
    }
    await greetNewcomers();
  },
});
