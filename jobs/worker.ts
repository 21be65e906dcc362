import { randomUUID } from 'node:crypto';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { startBoss } from '@/lib/platform/queue/boss';
import { reportAlive, reportStopped } from '@/lib/platform/queue/workers';
import { advanceRunJob } from './advance-run';
import { checkMemberJob } from './check-member';
import { enrollBulkJob, enrollJob } from './enroll';
import { housekeepingJob } from './housekeeping';
import type { JobDefinition } from './job';
import { Lanes } from './lanes';
import { pruneJob } from './prune';
import { resetPasswordJob } from './reset-password';
import { resumeAfterOutageJob } from './resume-after-outage';
import { scheduleSweepJob } from './schedule-sweep';
import { sendConfirmationJob } from './send-confirmation';
import { sendMailJob } from './send-mail';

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
  pruneJob,
];

const DRAIN_MARGIN_MS = 10_000;

export type RunningWorker = { stop(): Promise<void> };

/** `stop` takes no new jobs, and waits for those under way. */
export async function startWorker(): Promise<RunningWorker> {
  const { JOB_HEARTBEAT_SECONDS, MBO_TIMEOUT_MS } = config();
  // How often pg-boss looks for the jobs of a worker that died.
  const lookSeconds = Math.ceil(JOB_HEARTBEAT_SECONDS / 3);
  const boss = await startBoss({
    max: 4,
    useListenNotify: true,
    schedule: true,
    supervise: true,
    superviseIntervalSeconds: lookSeconds,
    monitorIntervalSeconds: lookSeconds,
  });

  const id = randomUUID();
  const allLanes = JOBS.map((job) => new Lanes(boss, job));
  const beat = async (): Promise<void> => {
    await reportAlive(id);
    await boss.send('housekeeping', {}, { singletonSeconds: JOB_HEARTBEAT_SECONDS, retryLimit: 0 });
    await Promise.all(allLanes.map((lanes) => lanes.shrink()));
  };

  for (const { queue, cron } of JOBS) {
    if (!cron) continue;
    await boss.schedule(queue, cron);
    await boss.send(queue, {});
  }
  for (const lanes of allLanes) await lanes.open();
  await beat();
  const heartbeat = setInterval(() => void beat().catch(logMissed), (JOB_HEARTBEAT_SECONDS * 1000) / 2);

  return {
    async stop() {
      clearInterval(heartbeat);
      for (const lanes of allLanes) lanes.stop();
      await boss.stop({ graceful: true, timeout: MBO_TIMEOUT_MS + DRAIN_MARGIN_MS });
      await reportStopped(id).catch(logMissed);
    },
  };
}

function logMissed(err: unknown): void {
  log().warn({ err }, 'worker could not reach the database');
}
