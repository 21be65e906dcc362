import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { clubName, type Settings } from '@/lib/platform/settings';
import { listInNotice } from '@/lib/staff/overview/in-notice';
import { readableDay } from '@/lib/values/days';
import { plural } from '@/lib/values/text';
import { MemberLink } from '../_shell/member-link';

const MOST_SHOWN = 5;

export async function NoticeCard({ current }: { current: Settings }): Promise<ReactNode> {
  const { rows, total } = await listInNotice(MOST_SHOWN);
  if (total === 0) return null;
  return (
    <Card
      flush
      title="In notice"
      description={`${plural(total, 'member')}. Nothing changes for those who qualify again before their day.`}
      actions={
        total > rows.length && (
          <LinkButton size="sm" href="/admin/members?standing=notice">
            See everyone in notice
          </LinkButton>
        )
      }
    >
      <ul aria-label="In notice" className="divide-y divide-line">
        {rows.map((member) => (
          <li key={member.attemptId} className="grid gap-x-6 gap-y-1 px-4 py-2.5 sm:grid-cols-2">
            <MemberLink member={member} club={clubName(current, member.club)} />
            <p>
              {member.lowerPlan ? `Moves to “${member.lowerPlan}”` : 'Ends'} on {readableDay(member.endsOn)}
              <span className="block text-xs text-muted">{member.reason}</span>
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
