export const STATUSES = [
  'pending',
  'found',
  'eligible',
  'enqueued',
  'member_missing',
  'ineligible',
  'upstream_error',
  'mb_success',
  'mb_failed',
  'failed',
  'needs_review',
  'terminated',
] as const;

export type Status = (typeof STATUSES)[number];

/** ABC's answer is still to come, or to be acted on. */
export const CHECKING: Status[] = ['pending', 'found', 'eligible', 'upstream_error'];
/** Waiting for staff. */
export const STOPPED: Status[] = ['mb_failed', 'failed', 'needs_review'];
/** They have the membership, or it is on its way, or waits for staff. */
export const SERVED: Status[] = ['enqueued', 'mb_success', ...STOPPED];
/** Nothing more will happen unless the member asks again. */
export const ENDED: Status[] = ['member_missing', 'ineligible', 'terminated'];

/** The statuses from which each can be reached. The only way out of `mb_success` is `terminated`. */
export const REACHED_FROM: Record<Status, Status[]> = {
  pending: [...ENDED, 'upstream_error'],
  found: [...CHECKING, ...ENDED, ...STOPPED],
  member_missing: [...CHECKING, ...STOPPED],
  upstream_error: CHECKING,
  ineligible: ['found', 'enqueued'],
  eligible: ['found'],
  enqueued: ['eligible', 'ineligible', 'terminated', ...STOPPED],
  mb_success: ['enqueued'],
  mb_failed: ['enqueued'],
  needs_review: ['eligible', 'enqueued'],
  failed: [...CHECKING, 'enqueued'],
  terminated: ['mb_success', 'enqueued', ...STOPPED],
};

export const STATUS_LABELS: Record<Status, string> = {
  pending: 'Checking with the gym',
  found: 'Found at the gym',
  eligible: 'Qualifies',
  enqueued: 'Enrolling',
  member_missing: 'Not found at the gym',
  ineligible: 'Does not qualify',
  upstream_error: 'Waiting for ABC',
  mb_success: 'Enrolled',
  mb_failed: 'Failed in Mindbody',
  failed: 'Failed in the bridge',
  needs_review: 'Needs review',
  terminated: 'Membership ended',
};

export const CLOSED_UNANSWERED = 'Closed without an answer from ABC.';

export function statusLabel(status: Status, isClosedUnanswered = false): string {
  return status === 'member_missing' && isClosedUnanswered ? 'Closed, not checked' : STATUS_LABELS[status];
}
