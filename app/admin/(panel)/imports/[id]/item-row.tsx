import Link from 'next/link';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge, type Tone } from '@/app/_components/badge';
import { Td } from '@/app/_components/table';
import { memberPath } from '@/lib/links';
import type { RosterItem } from '@/lib/roster/items';
import { labelOf, type RosterOutcome } from '@/lib/roster/outcomes';
import type { RosterRun } from '@/lib/roster/run';
import { clubName, type Settings } from '@/lib/settings';
import { retryAction, skipAction } from '../actions';

const TONES: Partial<Record<RosterOutcome, Tone>> = {
  failed: 'danger',
  needs_review: 'warning',
  not_found: 'warning',
  unreadable: 'warning',
  would_enroll: 'info',
  enrolling: 'info',
  enrolled: 'success',
  already_enrolled: 'success',
};

type Props = { run: RosterRun; item: RosterItem };

export function ItemRow({ run, item, settings }: Props & { settings: Settings }): ReactNode {
  const { rowNumber, name, email, club, outcome, attemptId } = item;
  const who = name ?? email ?? 'No name';
  const details = [name && email, run.state.file && club && clubName(settings, club)].filter(Boolean);
  const badge = <Badge tone={TONES[outcome]}>{labelOf(outcome, run)}</Badge>;
  return (
    <tr className="align-top">
      {run.state.file && <Td className="text-muted tabular-nums">{rowNumber}</Td>}
      <Td className="wrap-anywhere">
        {attemptId ? (
          <Link href={memberPath(attemptId)} prefetch={false} className="link">
            {who}
          </Link>
        ) : (
          <span className="font-medium">{who}</span>
        )}
        <p className="text-muted">{details.join(' · ')}</p>
        <div className="mt-1.5 space-y-1 md:hidden">
          {badge}
          <Reason run={run} item={item} />
        </div>
      </Td>
      <Td className="max-md:hidden">{badge}</Td>
      <Td className="wrap-anywhere max-md:hidden">
        <Reason run={run} item={item} />
      </Td>
    </tr>
  );
}

function Reason({ run, item }: Props): ReactNode {
  const values = { id: run.id, item: item.id };
  const who = item.name ?? item.email ?? '';
  return (
    <>
      {item.reason && <p>{item.reason}</p>}
      {item.outcome === 'failed' && run.status !== 'cancelled' && (
        <div className="mt-1.5 flex gap-2">
          <ActionButton action={retryAction} values={values} size="sm" aria-label={`Retry ${who}`}>
            Retry
          </ActionButton>
          <ActionButton action={skipAction} values={values} size="sm" aria-label={`Skip ${who}`}>
            Skip
          </ActionButton>
        </div>
      )}
    </>
  );
}
