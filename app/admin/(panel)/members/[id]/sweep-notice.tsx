import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { isEnrolled } from '@/lib/staff/desk/allowed';
import type { Story } from '@/lib/staff/desk/story';

/** What the last sweep left open about an enrolled member, whose page would otherwise look all well. */
export function SweepNotice({ attempt, story }: { attempt: Attempt; story: Story }): ReactNode {
  if (!isEnrolled(attempt) || attempt.responsePayload.exemption || story.isEnding) return null;
  // Only a sweep's moments have a link.
  const last = story.moments.findLast(({ href }) => href);
  if (!last?.href || last.mood === 'plain') return null;
  if (attempt.enrolledAt && attempt.enrolledAt > new Date(last.at)) return null;
  return (
    <Notice
      tone={last.mood === 'failure' ? 'danger' : 'warning'}
      title={last.title}
      actions={<LinkButton href={last.href}>See the sweep</LinkButton>}
    >
      {last.mood !== 'failure' && last.detail} That was on <LocalTime value={last.at} format="date" />.
    </Notice>
  );
}
