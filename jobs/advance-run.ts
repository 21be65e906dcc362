import { transaction } from '@/lib/db';
import { advanceRun, type RunDriver } from '@/lib/runs/advance';
import { findRun, queueRun, type RunKind } from '@/lib/runs/run';
import { sweepDriver } from '@/lib/sweep/driver';
import { defineJob } from './job';

const DRIVERS: Partial<Record<RunKind, RunDriver>> = { sweep: sweepDriver, ending: sweepDriver };

export const advanceRunJob = defineJob({
  queue: 'advance-run',
  concurrency: 4,
  async handle({ runId }, jobId) {
    const run = await findRun(runId);
    const driver = run && DRIVERS[run.kind];
    if (!driver || run.jobId !== jobId) return;
    const delayMs = await advanceRun(runId, driver);
    if (delayMs !== null) await transaction((tx) => queueRun(tx, runId, { delayMs, replacing: jobId }));
  },
});
