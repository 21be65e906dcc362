import Link from 'next/link';
import type { ReactNode } from 'react';
import { Folded } from '@/app/_components/folded';
import { LocalTime } from '@/app/_components/local-time';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { memberPath } from '@/lib/platform/links';
import { clubName } from '@/lib/platform/settings';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import { findRelatedAttempts } from '@/lib/staff/desk/related';
import type { Story } from '@/lib/staff/desk/story';
import { plural } from '@/lib/values/text';
import { Payloads } from '../_story/payloads';
import { Timeline } from '../_story/timeline';
import { VendorCalls } from './vendor-calls';

/** Each of their requests, step by step and folded away. */
export async function TechnicalSteps({
  file,
  stories,
}: {
  file: MemberFile;
  stories: Story[];
}): Promise<ReactNode> {
  const { attempts, settings } = file;
  const related = await findRelatedAttempts(attempts[0] as Attempt);
  const others = related.filter(({ id }) => !attempts.some((own) => own.id === id));
  return (
    <>
      {attempts.map(({ id, club, email, createdAt, attemptsCount }, at) => (
        <div key={id} className="space-y-1">
          <p className="text-muted">
            Asked {attemptsCount > 1 && `${plural(attemptsCount, 'time')} `}at {clubName(settings, club)},{' '}
            {attemptsCount > 1 && 'first '}on <LocalTime value={createdAt} format="date" />
            {attempts.length > 1 && `, as ${email}`}.
          </p>
          <Folded summary="Every step">
            <Timeline story={stories[at] as Story} />
          </Folded>
          <Payloads story={stories[at] as Story} />
          <VendorCalls attemptId={id} />
        </div>
      ))}
      {others.length > 0 && (
        <div>
          <p className="text-muted">Others with this email or client:</p>
          {others.map(({ id, memberName, email, club }) => (
            <Link key={id} href={memberPath(id)} prefetch={false} className="link block min-h-6">
              {memberName || email}, {clubName(settings, club)}
            </Link>
          ))}
        </div>
      )}
    </>
  );
}
