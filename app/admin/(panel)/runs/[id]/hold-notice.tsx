import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Notice } from '@/app/_components/notice';
import { sumOf } from '@/lib/runs/engine/list';
import type { Run } from '@/lib/runs/engine/run';
import { plural } from '@/lib/values/text';
import { approveHoldAction, discardHoldAction } from '../actions';
import type { RunClub } from './run-club';

export function HoldNotice({ run, club, admin }: { run: Run; club: RunClub; admin: boolean }): ReactNode {
  const { held = 0 } = club.outcomes;
  if (held === 0) return null;
  const values = { run: run.id, club: club.number };
  const approving = {
    title: `End ${plural(held, 'membership')} at ${club.name}?`,
    body: 'Each member is checked with ABC again, and anyone who qualifies now keeps it. For the rest, this cannot be undone.',
    submit: 'End memberships',
    danger: true,
  };
  const discarding = {
    title: `Discard the hold at ${club.name}?`,
    body: 'Everyone held keeps the membership. The next sweep checks them again.',
    submit: 'Discard hold',
  };
  return (
    <Notice
      tone="warning"
      title={`${club.name}: ${held.toLocaleString('en-US')} of ${plural(sumOf(club.outcomes), 'member')} would lose the membership`}
      actions={
        admin && (
          <>
            <ActionButton
              action={approveHoldAction}
              values={values}
              confirm={approving}
              aria-label={`Approve for ${club.name}`}
            >
              Approve
            </ActionButton>
            <ActionButton
              action={discardHoldAction}
              values={values}
              confirm={discarding}
              aria-label={`Discard for ${club.name}`}
            >
              Discard
            </ActionButton>
          </>
        )
      }
    >
      So many at once can mean a changed threshold or a mistake in ABC, so these are held.{' '}
      {admin ? 'Check a few in ABC before you approve.' : 'An admin must approve or discard the hold.'}
    </Notice>
  );
}
