import { UserPlus } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { gymRecordPath } from '@/lib/platform/links';
import { clubName, type Settings } from '@/lib/platform/settings';
import type { Found, GymMember } from '@/lib/staff/search/gym-members';
import { Row, Rows } from '../../_shell/rows';
import { nameOn, recordValues } from '../_member/names';
import { enrollGymMemberAction } from '../actions';
import { NoRequestBadge, RulingBadges, VERDICT_LABELS } from '../status-badge';

const TONES = { eligible: 'success', ineligible: 'neutral', unsure: 'warning' } as const;

export function GymMembers({ found, settings }: { found: Found<GymMember>; settings: Settings }): ReactNode {
  if (found.rows.length === 0) return null;
  return (
    <Card
      flush
      id="gym-members"
      title="At the gym, with no request"
      description={found.hasMore && 'More match than are shown. Type more to narrow it down.'}
    >
      <Rows label="Members with no request">
        {found.rows.map(({ member, person, qualification }) => (
          <Row
            key={gymRecordPath(member)}
            lead={
              <div className="wrap-anywhere">
                <Link
                  href={gymRecordPath(member)}
                  prefetch={false}
                  className="inline-block min-h-6 font-medium text-accent hover:underline"
                >
                  {nameOn(member)}
                </Link>
                <p className="text-muted">
                  {[member.email ?? 'No email', clubName(settings, member.club)].join(' · ')}
                </p>
              </div>
            }
            actions={
              qualification?.verdict === 'eligible' &&
              !person?.block && (
                <ActionButton
                  action={enrollGymMemberAction}
                  values={recordValues(member)}
                  aria-label={`Enroll ${nameOn(member)}`}
                >
                  <UserPlus />
                  Enroll
                </ActionButton>
              )
            }
          >
            <div className="flex flex-wrap gap-1">
              {qualification && (
                <Badge tone={TONES[qualification.verdict]}>{VERDICT_LABELS[qualification.verdict]}</Badge>
              )}
              <NoRequestBadge person={person} />
              <RulingBadges blocked={Boolean(person?.block)} exempt={Boolean(person?.exemption)} />
            </div>
            <p className="mt-0.5 text-xs text-muted">{qualification?.reason}</p>
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
