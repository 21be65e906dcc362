import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import type { Tone } from '@/app/_components/badge';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { ProgressBar } from '@/app/_components/progress-bar';
import { runPath } from '@/lib/platform/links';
import { workerHealth } from '@/lib/platform/queue/workers';
import { type CountedRun, sumOf } from '@/lib/runs/engine/list';
import { type RetryOutcome, UNFINISHED_RETRIES } from '@/lib/runs/retry/items';
import { latestRetry } from '@/lib/staff/desk/retry';
import { plural } from '@/lib/values/text';

export const OUTCOME_LOOKS: Record<RetryOutcome, [label: string, tone: Tone]> = {
  mended: ['Went through', 'success'],
  unresolved: ['Failed again', 'danger'],
  trying_later: ['Will be tried again', 'warning'],
  passed_over: ['Needed no retry', 'neutral'],
  trying: ['Being tried', 'info'],
  queued: ['Waiting', 'info'],
};

export async function LatestRetry(): Promise<ReactNode> {
  const run = await latestRetry();
  return (
    run && (
      <RetryProgress run={run}>
        <LinkButton size="sm" href={runPath(run)}>
          See each member
        </LinkButton>
      </RetryProgress>
    )
  );
}

export async function RetryProgress({
  run,
  children,
}: {
  run: CountedRun;
  children?: ReactNode;
}): Promise<ReactNode> {
  const { status, itemCount, outcomes } = run;
  const isRunning = status === 'running';
  const done = itemCount - sumOf(outcomes, UNFINISHED_RETRIES);
  const tally = Object.entries(OUTCOME_LOOKS)
    .filter(([outcome]) => outcomes[outcome])
    .map(([outcome, [label]]) => `${label}: ${outcomes[outcome]?.toLocaleString('en-US')}`);
  const isStalled = isRunning && (await workerHealth()).alive === 0;
  return (
    <Card>
      {isRunning && <AutoRefresh seconds={Date.now() - run.createdAt.getTime() < 60_000 ? 1 : 5} />}
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div role="status">
          <p className="font-medium">
            {isRunning
              ? `Retrying: ${done.toLocaleString('en-US')} of ${itemCount.toLocaleString('en-US')} done`
              : `Retried ${plural(itemCount, 'member')}`}
          </p>
          <p className="text-muted">
            {isStalled ? 'No worker is running. This carries on when one starts.' : tally.join(' · ')}
          </p>
        </div>
        {children}
      </div>
      {isRunning && <ProgressBar label="Members retried" value={done} max={itemCount} />}
    </Card>
  );
}
