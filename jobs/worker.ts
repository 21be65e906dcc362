import { setTimeout as sleep } from 'node:timers/promises';
import { config } from '@/lib/platform/config';
import { startBoss, workerConnections } from '@/lib/platform/queue/boss';
import { advanceRunJob } from './advance-run';
import { backupJob } from './backup';
import { checkMemberJob } from './check-member';
import { enrollBulkJob, enrollJob } from './enroll';
import { startHeartbeat } from './heartbeat';
import { housekeepingJob } from './housekeeping';
import type { JobDefinition } from './job';
import { Lanes } from './lanes';
import { pruneJob } from './prune';
import { resetPasswordJob } from './reset-password';
import { resumeAfterOutageJob } from './resume-after-outage';
import { scheduleSweepJob } from './schedule-sweep';
import { sendConfirmationJob } from './send-confirmation';
import { sendMailJob } from './send-mail';
import { syncJob } from './sync';

const JOBS: JobDefinition[] = [
  checkMemberJob,
  enrollJob,
  enrollBulkJob,
  resetPasswordJob,
  advanceRunJob,
  sendConfirmationJob,
  sendMailJob,
  resumeAfterOutageJob,
  housekeepingJob,
  scheduleSweepJob,
  syncJob,
  backupJob,
  pruneJob,
];

const DRAIN_MARGIN_MS = 10_000;
const GOODBYE_MS = 5000;

export type RunningWorker = { stop(): Promise<void> };

/** `stop` takes no new jobs, and waits for those under way. */
export async function startWorker(): Promise<RunningWorker> {
  const { JOB_HEARTBEAT_SECONDS, MBO_TIMEOUT_MS } = config();
  // How often pg-boss looks for the jobs of a worker that died.
  const lookSeconds = Math.ceil(JOB_HEARTBEAT_SECONDS / 3);
  const boss = await startBoss({
    ...workerConnections(),
    schedule: true,
    supervise: true,
    superviseIntervalSeconds: lookSeconds,
    monitorIntervalSeconds: lookSeconds,
  });

  for (const { queue, cron } of JOBS) {
    if (!cron) continue;
    await boss.schedule(queue, cron);
    await boss.send(queue, {});
  }
  const allLanes = JOBS.map((job) => new Lanes(boss, job));
  for (const lanes of allLanes) await lanes.open();
  const heartbeat = await startHeartbeat(boss, async () => {
    await boss.send('housekeeping', {}, { singletonSeconds: JOB_HEARTBEAT_SECONDS, retryLimit: 0 });
  });

  return {
    async stop() {
      const drained = Promise.all(allLanes.map((lanes) => lanes.stop()));
      await Promise.all([heartbeat.stop(), waitAtMost(MBO_TIMEOUT_MS + DRAIN_MARGIN_MS, drained)]);
      // After a silent failover, pg-boss would wait for ever for its listening connection to close.
      await waitAtMost(GOODBYE_MS, boss.stop({ graceful: false }));
    },
  };
}

async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  await Promise.race([work, sleep(ms, undefined, { ref: false })]);
}
