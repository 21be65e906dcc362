import { db } from '@/lib/platform/db';
import { driveRun } from '@/lib/runs/engine/advance';
import { sumOf } from '@/lib/runs/engine/list';
import { countOutcomes, findRun } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { sweepDriver } from './driver';
import { UNFINISHED } from './items';
import { ALREADY_RUNNING, startSweep } from './start';
import { countSweep, summaryLine } from './summary';

const COMMAND_LINE = 'command line';

type Options = { dryRun: boolean; onProgress(text: string): void };

/** Runs a sweep in this process, with or without a worker. One that is already under way is finished first. */
export async function sweepToEnd({
  dryRun,
  onProgress,
}: Options): Promise<{ summary: string; errors: number }> {
  for (;;) {
    const startedId = await startSweep(COMMAND_LINE, { dryRun });
    const run = await db().run.findFirst({
      where: startedId ? { id: startedId } : { kind: 'sweep', status: 'running' },
    });
    if (!run) continue;
    // A preview must not carry out a real sweep's terminations.
    if (dryRun && !run.dryRun) throw new UserError(ALREADY_RUNNING);
    onProgress(
      startedId ? `Started sweep ${run.id}.` : `Sweep ${run.id} is already under way; finishing it.`,
    );
    await driveRun(run.id, sweepDriver, async () => onProgress(await progressOf(run.id)));
    if (run.dryRun !== dryRun) continue;

    const counts = await countSweep(run.id);
    return { summary: summaryLine(counts), errors: counts.outcomes.failed ?? 0 };
  }
}

async function progressOf(runId: number): Promise<string> {
  const outcomes = await countOutcomes(runId);
  const total = sumOf(outcomes);
  const left = sumOf(outcomes, UNFINISHED);
  const waitingFor = (await findRun(runId))?.state.waitingFor;
  return `${total - left} of ${total} done${waitingFor ? `. ${waitingFor}.` : ''}`;
}
