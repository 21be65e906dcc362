import Link from 'next/link';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge, type Tone } from '@/app/_components/badge';
import { memberPath } from '@/lib/platform/links';
import { clubName, type Settings } from '@/lib/platform/settings';
import type { RosterItem } from '@/lib/runs/roster/items';
import { labelOf, type RosterOutcome } from '@/lib/runs/roster/outcomes';
import type { RosterRun } from '@/lib/runs/roster/run';
import { Row } from '../../_shell/rows';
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

type Props = { run: RosterRun; item: RosterItem; settings: Settings };

export function ItemRow({ run, item, settings }: Props): ReactNode {
  const { rowNumber, name, email, club, outcome, reason, attemptId } = item;
  const who = name ?? email ?? 'No name';
  const values = { id: run.id, item: item.id };
  const lead = (
    <>
      {attemptId ? (
        <Link href={memberPath(attemptId)} prefetch={false} className="link">
          {who}
        </Link>
      ) : (
        <p className="font-medium">{who}</p>
      )}
      {name && email && <p className="text-muted">{email}</p>}
      {rowNumber && (
        <p className="text-xs text-muted">
          Row {rowNumber}
          {club && ` · ${clubName(settings, club)}`}
        </p>
      )}
    </>
  );
  const actions = outcome === 'failed' && run.status !== 'cancelled' && (
    <>
      <ActionButton action={retryAction} values={values} size="sm" aria-label={`Retry ${who}`}>
        Retry
      </ActionButton>
      <ActionButton action={skipAction} values={values} size="sm" aria-label={`Skip ${who}`}>
        Skip
      </ActionButton>
    </>
  );
  return (
    <Row lead={lead} actions={actions}>
      <div className="grid items-baseline justify-items-start gap-x-4 gap-y-1 sm:grid-cols-[9rem_minmax(0,1fr)]">
        <Badge tone={TONES[outcome]}>{labelOf(outcome, run)}</Badge>
        {reason && <p className="wrap-anywhere">{reason}</p>}
      </div>
    </Row>
  );
}
