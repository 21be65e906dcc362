import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import { type ClubStatus, groupPath } from '@/lib/staff/sync/status';
import { plural } from '@/lib/values/text';
import { stopGreetingAction } from './actions';

export function ClubCard({ club, admin }: { club: ClubStatus; admin: boolean }): ReactNode {
  const { number, name, readAt, error, members, counts } = club;
  const figures = [
    ['Gym members', members],
    ['In the backlog', counts.backlog],
    ['Invited, no answer yet', counts.invited],
  ] as const;
  return (
    <Card
      title={name}
      description={
        readAt ? (
          <>
            Last good read: <LocalTime value={readAt} />.
          </>
        ) : (
          'Not read yet.'
        )
      }
      actions={
        counts.backlog > 0 && (
          <LinkButton href={groupPath(number, 'backlog')} aria-label={`Preview the backlog at ${name}`}>
            Preview the backlog
          </LinkButton>
        )
      }
    >
      {error && (
        <Notice tone="danger" title="The last read failed">
          {error} The bridge tries again by itself.
        </Notice>
      )}
      {counts.waiting > 0 && (
        <Notice
          tone="warning"
          title={`${plural(counts.waiting, 'member')} began to qualify at once`}
          actions={<LinkButton href={groupPath(number, 'waiting')}>See who</LinkButton>}
        >
          So many can mean a mistake in ABC, so they wait for an admin.
        </Notice>
      )}
      {counts.queued > 0 && (
        <Notice
          title={`${plural(counts.queued, 'member')} still to be invited or enrolled`}
          actions={
            admin && (
              <ActionButton
                action={stopGreetingAction}
                values={{ club: number }}
                aria-label={`Stop at ${name}`}
              >
                Stop
              </ActionButton>
            )
          }
        >
          Invitations go out at a pace that a small mail account bears, so a large group takes days.
        </Notice>
      )}
      <dl className="grid grid-cols-3 gap-4">
        {figures.map(([label, count]) => (
          <div key={label} className="flex flex-col justify-between gap-1">
            <dt className="text-muted">{label}</dt>
            <dd className="text-xl font-semibold tabular-nums">{count.toLocaleString('en-US')}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
