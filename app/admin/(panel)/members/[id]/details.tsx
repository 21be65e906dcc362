import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { DefinitionList } from '@/app/_components/definition-list';
import { LocalTime } from '@/app/_components/local-time';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { memberPath } from '@/lib/platform/links';
import { clubName, type Settings } from '@/lib/platform/settings';
import { isEnrolled } from '@/lib/staff/desk/allowed';
import { findRelatedAttempts } from '@/lib/staff/desk/related';
import { readablePhone } from '@/lib/values/phones';
import { plural } from '@/lib/values/text';

export async function Details({
  attempt,
  settings,
}: {
  attempt: Attempt;
  settings: Settings;
}): Promise<ReactNode> {
  const { abc_member: member, mindbody_client: client, eligibility, exemption } = attempt.responsePayload;
  const related = await findRelatedAttempts(attempt);
  const relatedLinks = related.map(({ id, memberName, email, club }) => (
    <Link key={id} href={memberPath(id)} prefetch={false} className="link block min-h-6">
      {memberName || email}, {clubName(settings, club)}
    </Link>
  ));
  const phone = attempt.requestPayload.phone ?? member?.phone;
  return (
    <Card
      title="Details"
      description={isEnrolled(attempt) && member && 'The plan is from when they enrolled.'}
    >
      <DefinitionList
        items={[
          ['Phone', phone && readablePhone(phone)],
          ['Gym plan', [member?.agreement?.membershipType, member?.status].filter(Boolean).join(', ')],
          ['Eligibility', eligibility?.reason],
          ['Exempted', exemption && `${exemption.reason} (${exemption.by})`],
          ['ABC id', attempt.abcMemberId],
          ['Mindbody id', attempt.mindbodyClientId],
          ['Mindbody email', client?.email.toLowerCase() !== attempt.email && client?.email],
          ['First asked', <LocalTime key="asked" value={attempt.createdAt} format="date" />],
          ['Asked', attempt.attemptsCount > 1 && plural(attempt.attemptsCount, 'time')],
          [
            'Enrolled since',
            isEnrolled(attempt) && attempt.enrolledAt && (
              <LocalTime value={attempt.enrolledAt} format="date" />
            ),
          ],
          ['See also', related.length > 0 && relatedLinks],
        ]}
      />
    </Card>
  );
}
