import { requeueStuckAttempts } from '@/lib/attempts/recover';
import { requeueStuckMail } from '@/lib/mail/deliver';
import { probeQuietVendors } from '@/lib/probe-vendors';
import { clearExpiredUses } from '@/lib/rate-limit';
import { tidyImports } from '@/lib/roster/tidy';
import { requeueStuckRuns } from '@/lib/runs/advance';
import { defineJob } from './job';

/** Queued by the workers' heartbeat. Our tables say what is owed, so no job can be lost for good. */
export const housekeepingJob = defineJob({
  queue: 'housekeeping',
  concurrency: 2,
  async handle() {
    await requeueStuckAttempts();
    await requeueStuckRuns();
    await requeueStuckMail();
    await clearExpiredUses();
    await tidyImports();
    await probeQuietVendors();
  },
});
