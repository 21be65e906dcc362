import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import type { CountedRun } from '@/lib/runs/engine/list';
import type { RunStatus } from '@/lib/runs/engine/run';

const STATUSES: Record<RunStatus, [label: string, tone: Tone]> = {
  running: ['Running', 'info'],
  paused: ['Paused', 'warning'],
  waiting: ['Waiting for approval', 'warning'],
  finished: ['Finished', 'success'],
  finished_with_errors: ['Finished with failures', 'danger'],
  cancelled: ['Cancelled', 'neutral'],
};

/** Failures show whatever the status is, so that a run never reads as a success while it has any. */
export function RunBadges({
  run: { status, outcomes },
}: {
  run: Pick<CountedRun, 'status' | 'outcomes'>;
}): ReactNode {
  const { failed = 0 } = outcomes;
  const shown = failed > 0 && status === 'finished' ? 'finished_with_errors' : status;
  const [label, tone] = STATUSES[shown];
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Badge tone={tone}>{label}</Badge>
      {failed > 0 && shown !== 'finished_with_errors' && (
        <Badge tone="danger">{failed.toLocaleString('en-US')} failed</Badge>
      )}
    </span>
  );
}
