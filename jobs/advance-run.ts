import { transaction } from '@/lib/db';
import { rosterDriver } from '@/lib/roster/driver';
import { advanceRun, type RunDriver } from '@/lib/runs/advance';
import { findRun, queueRun, type RunKind } from '@/lib/runs/run';
import { sweepDriver } from '@/lib/sweep/driver';
import { defineJob } from './job';

const DRIVERS: Record<RunKind, RunDriver> = {
  sweep: sweepDriver,
  ending: sweepDriver,
  roster: rosterDriver,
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
