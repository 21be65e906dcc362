import Link from 'next/link';
import type { ReactNode } from 'react';
import { LocalTime } from '@/app/_components/local-time';
import { runPath } from '@/lib/platform/links';
import type { Settings } from '@/lib/platform/settings';
import { type CountedRun, sumOf } from '@/lib/runs/engine/list';
import { UNFINISHED } from '@/lib/runs/roster/outcomes';
import { type RosterRun, sourceOf } from '@/lib/runs/roster/run';
import { Rows } from '../_shell/rows';
import { StatusBadge } from './status-badge';

export type ListedImport = CountedRun & RosterRun;

export function ImportList({
  imports,
  settings,
}: {
  imports: ListedImport[];
  settings: Settings;
}): ReactNode {
  return (
    <Rows label="Imports">
      {imports.map((run) => (
        <li key={run.id} className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 px-4 py-3">
          <div className="min-w-0">
            <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
              <Link href={runPath(run)} prefetch={false} className="link min-w-0">
                {sourceOf(run, settings)}
              </Link>
              <StatusBadge run={run} />
            </div>
            <p className="text-muted">
              <LocalTime value={run.createdAt} /> · {run.state.started?.by ?? run.startedBy}
            </p>
          </div>
          <p className="text-muted tabular-nums">{tally(run)}</p>
        </li>
      ))}
    </Rows>
  );
}

function tally({ outcomes: counts, itemCount, state }: ListedImport): string {
  const parts: [count: number | undefined, words: string][] = [
    [itemCount, 'listed'],
    [counts.enrolled, 'enrolled'],
    state.started ? [sumOf(counts, UNFINISHED), 'to go'] : [counts.would_enroll, 'would be enrolled'],
    [counts.needs_review, 'to review'],
    [counts.failed, 'failed'],
  ];
  return parts
    .flatMap(([count, words]) => (count ? `${count.toLocaleString('en-US')} ${words}` : []))
    .join(' · ');
}
