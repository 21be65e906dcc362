import {
  CLOSED_UNANSWERED,
  STATUS_LABELS,
  STOPPED,
  type Status,
  statusLabel,
} from '@/lib/members/attempts/status';
import { BRIDGE, MEMBER } from '@/lib/platform/audit';
import type { Event, OutboxMail, Run, RunItem } from '@/lib/platform/db/generated/client';
import { runPath } from '@/lib/platform/links';
import type { MailMessage } from '@/lib/platform/mail/messages';

export type Moment = {
  key: string;
  /** ISO 8601, like every time here, because a story is also sent as JSON. */
  at: string;
  mood: 'plain' | 'good' | 'trouble' | 'failure' | 'staff' | 'note' | 'mail';
  title: string;
  /** The title in a member's words. A technical step has none. */
  plainly?: string;
  detail?: string | null;
  /** The staff member who did it. */
  by?: string;
  href?: string;
};

const MAILS: Partial<Record<string, string>> = {
  attempt_failed: 'Alert to admins',
  member_confirm: 'Email to confirm their request',
  member_enrolled: 'Welcome email',
  member_checked: 'Email with the result of the check',
  member_notice: 'Notice that the membership will end',
  member_ended: 'Email that the membership has ended',
} satisfies Partial<Record<MailMessage['kind'], string>>;

const PLAIN_STATUSES: Partial<Record<Status, string>> = {
  member_missing: 'Was not found at the gym',
  ineligible: 'Did not qualify',
  eligible: 'Qualified',
  mb_success: 'Got the membership',
  needs_review: 'Their request stopped, with a question for staff',
  mb_failed: 'Their request failed, and waited for staff',
  failed: 'Their request failed, and waited for staff',
  terminated: 'The membership ended',
};

// Of the steps in Mindbody, those that a member would notice.
const NOTICED_IN_MINDBODY = /password email|^Moved them|^Reactivated/;

// An ending has its own events; these outcomes leave none.
const SWEEP_OUTCOMES: Record<string, Pick<Moment, 'title' | 'mood'>> = {
  kept: { title: 'A sweep kept their membership', mood: 'plain' },
  needs_look: { title: 'A sweep left their membership for staff to look at', mood: 'trouble' },
  held: { title: 'Ending their membership waits for an admin’s approval', mood: 'trouble' },
  failed: { title: 'Checking or ending their membership failed', mood: 'failure' },
};

export const mailName = ({ kind }: OutboxMail): string => MAILS[kind] ?? 'Email';

export function eventMoment({ id, kind, status, actor, message, createdAt }: Event): Moment {
  const by = actor === BRIDGE || actor === MEMBER ? undefined : actor;
  const moment = { key: `event ${id}`, at: createdAt.toISOString(), by };
  const titled = (title: string, mood: Moment['mood']): Moment => ({
    ...moment,
    mood,
    title,
    detail: message,
  });
  if (status === 'member_missing' && message?.startsWith(CLOSED_UNANSWERED))
    return { ...titled(statusLabel(status, true), 'plain'), plainly: 'Their request was closed' };
  if (kind === 'status')
    return {
      ...titled(STATUS_LABELS[status as Status], moodOf(status as Status)),
      plainly: PLAIN_STATUSES[status as Status],
    };
  if (kind === 'note') return { ...titled('Note', 'note'), plainly: 'Note' };
  if (kind === 'abc') return titled('Checked with ABC', 'plain');
  const mood = ({ action: 'staff', retry: 'trouble', problem: 'failure' } as const)[kind] ?? 'plain';
  const isTechnical = kind === 'retry' || (kind === 'mindbody' && !NOTICED_IN_MINDBODY.test(message ?? ''));
  return {
    ...moment,
    mood,
    title: message ?? 'Details erased.',
    plainly: (!isTechnical && message) || undefined,
  };
}

function moodOf(status: Status): Moment['mood'] {
  if (status === 'mb_success' || status === 'eligible') return 'good';
  if (status === 'needs_review' || status === 'upstream_error') return 'trouble';
  return STOPPED.includes(status) ? 'failure' : 'plain';
}

/** Nothing while the mail is still being tried, which makes it upcoming. */
export function mailMoment(mail: OutboxMail): Moment[] {
  const { id, sentAt, nextTryAt, createdAt, recipients, lastError } = mail;
  const moment = { key: `mail ${id}`, at: (sentAt ?? createdAt).toISOString() };
  if (!sentAt && nextTryAt) return [];
  const title = `${mailName(mail)} ${sentAt ? 'sent' : 'could not be sent'}`;
  const told = { ...moment, title, plainly: mail.kind.startsWith('member_') ? title : undefined };
  return [
    sentAt
      ? { ...told, mood: 'mail', detail: `To ${recipients.join(', ')}.` }
      : { ...told, mood: 'failure', detail: lastError },
  ];
}

export function sweepMoment({ id, outcome, reason, checkedAt, run }: RunItem & { run: Run }): Moment[] {
  const told = SWEEP_OUTCOMES[outcome];
  const at = (checkedAt ?? run.createdAt).toISOString();
  return told ? [{ ...told, key: `sweep ${id}`, at, detail: reason, href: runPath(run) }] : [];
}
