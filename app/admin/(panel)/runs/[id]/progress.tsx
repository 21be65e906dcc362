import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { ProgressBar } from '@/app/_components/progress-bar';
import { workerHealth } from '@/lib/platform/queue/workers';
import { type CountedRun, sumOf } from '@/lib/runs/engine/list';
import { UNFINISHED } from '@/lib/runs/sweep/items';

export async function Progress({ run }: { run: CountedRun }): Promise<ReactNode> {
  const done = run.itemCount - sumOf(run.outcomes, UNFINISHED);
  return (
    <Card>
      <p role="status" className="flex flex-wrap justify-between gap-x-4">
        <span className="font-medium">{await activityOf(run)}</span>
        <span className="text-muted tabular-nums">
          {done.toLocaleString('en-US')} of {run.itemCount.toLocaleString('en-US')} done
        </span>
      </p>
      <ProgressBar label="Members done" value={done} max={run.itemCount} />
    </Card>
  );
}

async function activityOf({ state, outcomes }: CountedRun): Promise<string> {
  if (state.waitingFor) return `${state.waitingFor}. This carries on by itself afterwards.`;
  const activity =
    outcomes.pending || !outcomes.ending ? 'Checking with ABC…' : 'Ending memberships in Mindbody…';
  return (await workerHealth()).alive > 0
    ? activity
    : 'No worker is running. This carries on when one starts.';
}
