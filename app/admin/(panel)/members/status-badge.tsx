import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/app/_components/badge';
import { STATUS_LABELS, type Status } from '@/lib/attempts/status';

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

export function StatusBadge({ status, erased }: { status: Status; erased?: boolean }): ReactNode {
  return erased ? <Badge>Erased</Badge> : <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
