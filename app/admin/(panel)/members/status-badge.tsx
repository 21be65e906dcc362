import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import { STATUS_LABELS, type Status } from '@/lib/members/attempts/status';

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

type Props = { status: Status; problemCode: string | null; erased?: boolean };

export function StatusBadge({ status, problemCode, erased }: Props): ReactNode {
  if (erased) return <Badge>Erased</Badge>;
  // The bridge has given up, so "Waiting" would tell staff to leave it alone.
  if (status === 'upstream_error' && problemCode) return <Badge tone="danger">Failed in ABC</Badge>;
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
