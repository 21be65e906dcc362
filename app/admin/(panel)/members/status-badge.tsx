import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import { STATUS_LABELS, type Status, statusLabel } from '@/lib/members/attempts/status';
import type { Verdict } from '@/lib/members/eligibility/judge';
import type { Person } from '@/lib/members/people/person';
import { STANDING_LABELS } from '@/lib/staff/search/standings';

const TONES: Record<Status, Tone> = {
  pending: 'info',
  found: 'info',
  eligible: 'info',
  enqueued: 'info',
  member_missing: 'neutral',
  ineligible: 'neutral',
  upstream_error: 'warning',
  mb_success: 'success',
  mb_failed: 'danger',
  failed: 'danger',
  needs_review: 'warning',
  terminated: 'neutral',
};

export const VERDICT_LABELS: Record<Verdict, string> = {
  eligible: 'Qualifies',
  ineligible: 'Does not qualify',
  unsure: 'May qualify',
};

type Props = { status: Status; problemCode: string | null; erased?: boolean; closedUnanswered?: boolean };

export function StatusBadge({ status, problemCode, erased, closedUnanswered }: Props): ReactNode {
  if (erased) return <Badge>Erased</Badge>;
  // The bridge has given up, so "Waiting" would tell staff to leave it alone.
  if (status === 'upstream_error' && problemCode) return <Badge tone="danger">Failed in ABC</Badge>;
  if (problemCode === 'studio_removed') return <Badge tone="warning">Ended by the studio</Badge>;
  return <Badge tone={TONES[status]}>{statusLabel(status, closedUnanswered)}</Badge>;
}

/** For someone who has no request whose status could be shown. */
export function NoRequestBadge({ person }: { person: Person | null }): ReactNode {
  if (person?.endedAt) return <Badge>{STATUS_LABELS.terminated}</Badge>;
  if (person?.declinedAt) return <Badge>Declined</Badge>;
  return <Badge>{person ? 'Not enrolled' : 'Never asked'}</Badge>;
}

type Rulings = { noticeEndsOn?: string | null; blocked: boolean; exempt: boolean };

export function RulingBadges({ noticeEndsOn, blocked, exempt }: Rulings): ReactNode {
  return (
    <>
      {noticeEndsOn && <Badge tone="warning">{STANDING_LABELS.notice}</Badge>}
      {blocked && <Badge tone="danger">{STANDING_LABELS.blocked}</Badge>}
      {exempt && <Badge tone="info">{STANDING_LABELS.exempt}</Badge>}
    </>
  );
}
