import { Users } from 'lucide-react';
import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { LocalTime } from '@/app/_components/local-time';
import { PageHeader } from '@/app/_components/page-header';
import { Table, Td, Th } from '@/app/_components/table';
import { BARS, type Bar } from '@/lib/members/newcomers/bars';
import { settings } from '@/lib/platform/settings';
import { SYNC_PATH } from '@/lib/runs/sync/admit';
import { previewGroup } from '@/lib/staff/sync/backlog';
import { plural } from '@/lib/values/text';
import { fullName } from '@/lib/vendors/abc/member';
import { requireStaff } from '../../../../guards';
import { greetGroupAction, leaveInBacklogAction } from '../../actions';

export const metadata: Metadata = { title: 'Members who have not asked' };

const WORDS = {
  backlog: {
    title: 'Backlog',
    about: 'They qualify, and have not asked. Nothing happens to them until an admin chooses.',
  },
  waiting: {
    title: 'Newcomers waiting',
    about: 'Unusually many began to qualify at once. Check a few in ABC before an admin chooses.',
  },
};

export default async function GroupPage({
  params,
}: {
  params: Promise<{ club: string; state: string }>;
}): Promise<ReactNode> {
  const { role } = await requireStaff();
  const [{ club: number, state }, current] = [await params, await settings()];
  const club = current.clubs.find((one) => one.number === number);
  if (!club || (state !== 'backlog' && state !== 'waiting')) notFound();
  const { asOf, ready, barred, unsure, sample } = await previewGroup({ club: number, state }, current);
  const leftOut = [
    ...Object.entries(barred).map(([bar, count]) => [BARS[bar as Bar], count] as const),
    ...(unsure > 0 ? [['Not clear in ABC whether they qualify', unsure] as const] : []),
  ];
  const values = { club: number, state, asOf: asOf.toISOString() };
  const [toInvite, toEnroll] = [plural(ready.invite.length, 'member'), plural(ready.enroll.length, 'member')];

  return (
    <>
      <PageHeader
        back={{ href: SYNC_PATH, label: 'Sync' }}
        title={`${WORDS[state].title} at ${club.name}`}
        description={WORDS[state].about}
        actions={
          role === 'admin' && (
            <>
              {state === 'waiting' && (
                <ActionButton action={leaveInBacklogAction} values={values}>
                  Leave in the backlog
                </ActionButton>
              )}
              {ready.enroll.length > 0 && (
                <ActionButton
                  action={greetGroupAction}
                  values={{ ...values, greeting: 'enroll' }}
                  confirm={{
                    title: `Enroll ${toEnroll}?`,
                    body: 'Each is checked with ABC again, and then gets a Mindbody client and a welcome email without asking. A client cannot be deleted.',
                  }}
                >
                  Enroll {toEnroll}
                </ActionButton>
              )}
              {ready.invite.length > 0 && (
                <ActionButton
                  action={greetGroupAction}
                  values={{ ...values, greeting: 'invite' }}
                  variant="primary"
                  confirm={{
                    title: `Invite ${toInvite}?`,
                    body: 'Each gets one email, and one reminder a week later. Nobody is enrolled until they accept.',
                  }}
                >
                  Invite {toInvite}
                </ActionButton>
              )}
            </>
          )
        }
      />
      {leftOut.length > 0 && (
        <Card
          title="Left out"
          description="They can ask at the desk or on the form. Opting out of emails stops only an invitation."
        >
          <ul className="space-y-1">
            {leftOut.map(([why, count]) => (
              <li key={why} className="flex max-w-md justify-between gap-4">
                {why} <span className="font-medium tabular-nums">{count.toLocaleString('en-US')}</span>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <Card
        title={sample.length < ready.enroll.length ? `The first ${sample.length} of ${toEnroll}` : toEnroll}
        flush
      >
        {sample.length === 0 ? (
          <EmptyState title="Nobody to invite or enroll" icon={Users} />
        ) : (
          <Table label="Members who qualify">
            <thead>
              <tr>
                <Th>Member</Th>
                <Th>Plan</Th>
              </tr>
            </thead>
            <tbody>
              {sample.map(({ member, plan, began }) => (
                <tr key={member.id}>
                  <Td>
                    <span className="font-medium">{fullName(member)}</span>
                    <p className="text-xs wrap-anywhere text-muted">{member.email}</p>
                  </Td>
                  <Td>
                    {plan}
                    {began && (
                      <p className="text-xs text-muted">
                        Since <LocalTime value={began} format="date" />
                      </p>
                    )}
                  </Td>
                </tr>
              ))}
            </tbody>
          </Table>
        )}
      </Card>
    </>
  );
}
