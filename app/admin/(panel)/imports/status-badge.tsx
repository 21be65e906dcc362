import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import type { RunStatus } from '@/lib/runs/engine/run';
import type { RosterRun } from '@/lib/runs/roster/run';

const LOOKS: Record<RunStatus, [label: string, tone: Tone]> = {
  running: ['Enrolling', 'info'],
  waiting: ['Preview', 'warning'],
  paused: ['Paused', 'warning'],
  finished: ['Finished', 'success'],
  finished_with_errors: ['Finished with failures', 'danger'],
  cancelled: ['Cancelled', 'neutral'],
};

export function StatusBadge({ run: { status, state, dryRun } }: { run: RosterRun }): ReactNode {
  if (status === 'running' && !state.started) return <Badge tone="info">Checking with ABC</Badge>;
  if (dryRun) return <Badge>Dry run</Badge>;
  const [label, tone] = LOOKS[status];
  return <Badge tone={tone}>{label}</Badge>;
}
