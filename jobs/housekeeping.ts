import { requeueStuckAttempts } from '@/lib/members/attempts/recover';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { probeQuietVendors } from '@/lib/members/probe-vendors';
import { lookAtStoppedCover } from '@/lib/members/reconcile/task';
import { alertIfTroubled } from '@/lib/platform/backups/health';
import { clearExpiredUses } from '@/lib/platform/http/rate-limit';
import { requeueStuckMail } from '@/lib/platform/mail/deliver';
import { requeueStuckRuns } from '@/lib/runs/engine/advance';
import { tidyImports } from '@/lib/runs/roster/tidy';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { queueSyncIfDue } from '@/lib/runs/sync/schedule';
import { closeMendedProblems } from '@/lib/staff/overview/mended';
import { mailReportIfDue } from '@/lib/staff/report/monthly-mail';
import { defineJob } from './job';

/** Queued by the workers' heartbeat. Our tables say what is owed, so no job can be lost for good. */
export const housekeepingJob = defineJob({
  queue: 'housekeeping',
  concurrency: 2,
  async handle() {
    await linkAttempts();
    await requeueStuckAttempts();
    await closeMendedProblems();
    await lookAtStoppedCover();
    await requeueStuckRuns();
    await requeueStuckMail();
    await clearExpiredUses();
    await tidyImports();
    await alertIfTroubled();
    await queueSyncIfDue();
    await probeQuietVendors();
    await greetNewcomers();
    await mailReportIfDue();
  },
});
