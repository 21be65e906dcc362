import { transaction } from '@/lib/platform/db';
import { advanceRun, type RunDriver } from '@/lib/runs/engine/advance';
import { findRun, queueRun, type RunKind } from '@/lib/runs/engine/run';
import { retryDriver } from '@/lib/runs/retry/driver';
import { rosterDriver } from '@/lib/runs/roster/driver';
import { sweepDriver } from '@/lib/runs/sweep/driver';
import { defineJob } from './job';

const DRIVERS: Record<RunKind, RunDriver> = {
  sweep: sweepDriver,
  check: sweepDriver,
  ending: sweepDriver,
  roster: rosterDriver,
  retry: retryDriver,
};

export const advanceRunJob = defineJob({
  queue: 'advance-run',
  concurrency: 4,
  async handle({ runId }, jobId) {
    const run = await findRun(runId);
    if (run?.jobId !== jobId) return;
    const delayMs = await advanceRun(runId, DRIVERS[run.kind]);
    if (delayMs !== null) await transaction((tx) => queueRun(tx, runId, { delayMs, replacing: jobId }));
  },
});
