import type { Tone } from '@/app/_components/badge';
import { BRIDGE } from '@/lib/platform/audit';
import type { Run } from '@/lib/runs/engine/run';
import { type SweepOutcome, UNFINISHED } from '@/lib/runs/sweep/items';

/** Outcomes as staff see them. `key` is the filter in the page's address. */
export type OutcomeGroup = { key: string; label: string; tone: Tone; outcomes: readonly SweepOutcome[] };

function only(outcome: SweepOutcome, label: string, tone: Tone): OutcomeGroup {
  return { key: outcome, label, tone, outcomes: [outcome] };
}

/** What matters most comes first. */
export function outcomeGroups({ dryRun }: Run): OutcomeGroup[] {
  return [
    only('failed', 'Failed', 'danger'),
    only('held', dryRun ? 'Would be held' : 'Held', 'warning'),
    only('needs_look', 'Needs a look', 'warning'),
    only('terminated', 'Ended', 'neutral'),
    only('would_terminate', 'Would end', 'neutral'),
    only('in_notice', 'In notice', 'info'),
    only('moved', 'Moved plan', 'info'),
    only('skipped', 'Skipped', 'neutral'),
    only('kept', 'Kept', 'success'),
    { key: 'unfinished', label: 'In progress', tone: 'info', outcomes: UNFINISHED },
  ];
}

export function runTitle({ id, kind, dryRun }: Run): string {
  if (kind === 'roster') return `Import ${id}`;
  if (kind === 'retry') return `Retry ${id}`;
  if (kind === 'check') return `Check ${id}`;
  if (kind === 'ending') return 'Ending one membership';
  return `${dryRun ? 'Preview' : 'Sweep'} ${id}`;
}

export function starterOf({ startedBy }: Run): string {
  return startedBy === BRIDGE ? 'on schedule' : `by ${startedBy}`;
}
