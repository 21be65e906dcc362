import type { Attempt } from '@/lib/attempts/attempt';
import { STATUS_LABELS, STOPPED, type Status } from '@/lib/attempts/status';
import type { TaskKind } from '@/lib/attempts/tasks';
import { BRIDGE, MEMBER } from '@/lib/audit';
import { db } from '@/lib/db';
import type { Event, OutboxMail } from '@/lib/db/generated/client';
import { runPath } from '@/lib/links';
import type { MailMessage } from '@/lib/mail/messages';
import { redact } from '@/lib/redact';

// Anyone can add to a history by sending the form again, so only what staff did is always shown.
const MOST_EVENTS = 200;
const MOST_OF_THE_REST = 30;

export type Moment = {
  key: string;
  /** ISO 8601, like every time here, because a story is also sent as JSON. */
  at: string;
  mood: 'plain' | 'good' | 'trouble' | 'failure' | 'staff' | 'note' | 'mail';
  title: string;
  detail?: string | null;
  /** The staff member who did it. */
  by?: string;
  href?: string;
};

/** `at` is null once it is due. `isTask` marks the attempt's own work, which Retry now brings forward. */
export type Upcoming = {
  key: string;
  title: string;
  waitingFor: string | null;
  at: string | null;
  isTask?: boolean;
};

export type Story = {
  /** Oldest first. */
  moments: Moment[];
  isCutShort: boolean;
  upcoming: Upcoming[];
  isEnding: boolean;
  /** The last error, if it has words that staff can act on. The whole of it is among the payloads. */
  error: string | null;
  payloads: { label: string; text: string }[];
};

const TASKS: Record<TaskKind, string> = {
  check: 'Check with ABC',
  enroll: 'Set up the membership in Mindbody',
  reset: 'Have Mindbody send the password email',
};

const MAILS: Partial<Record<string, string>> = {
  attempt_failed: 'Alert to admins',
  member_confirm: 'Email to confirm their request',
  member_enrolled: 'Welcome email',
  member_checked: 'Email with the result of the check',
  member_ended: 'Email that the membership has ended',
} satisfies Partial<Record<MailMessage['kind'], string>>;

// An ending has its own events; these outcomes leave none.
const SWEEP_OUTCOMES: Record<string, Pick<Moment, 'title' | 'mood'>> = {
  kept: { title: 'A sweep kept their membership', mood: 'plain' },
  needs_look: { title: 'A sweep could not tell whether they still qualify', mood: 'trouble' },
  held: { title: 'Ending their membership waits for an admin’s approval', mood: 'trouble' },
  failed: { title: 'Checking or ending their membership failed', mood: 'failure' },
};

export async function storyOf(attempt: Attempt): Promise<Story> {
  const attemptId = attempt.id;
  const newest = { orderBy: { id: 'desc' }, take: MOST_OF_THE_REST } as const;
  const byStaff = ['note', 'action'];
  const [events, staffEvents, tasks, mails, items] = await Promise.all([
    db().event.findMany({ ...newest, where: { attemptId, kind: { notIn: byStaff } }, take: MOST_EVENTS + 1 }),
    db().event.findMany({ where: { attemptId, kind: { in: byStaff } } }),
    db().attemptTask.findMany({ where: { attemptId }, orderBy: { nextTryAt: 'asc' } }),
    db().outboxMail.findMany({ ...newest, where: { attemptId } }),
    db().runItem.findMany({
      ...newest,
      where: { attemptId, run: { kind: { not: 'roster' }, dryRun: false } },
      include: { run: true },
    }),
  ]);

  const sweeps = items.flatMap(({ id, outcome, reason, checkedAt, run }): Moment[] => {
    const told = SWEEP_OUTCOMES[outcome];
    const at = (checkedAt ?? run.createdAt).toISOString();
    return told ? [{ ...told, key: `sweep ${id}`, at, detail: reason, href: runPath(run) }] : [];
  });
  const happened = [...events.slice(0, MOST_EVENTS), ...staffEvents].sort((a, b) => a.id - b.id);
  const moments = [...happened.map(eventMoment), ...mails.flatMap(mailMoment), ...sweeps];

  return {
    moments: moments.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)),
    isCutShort: events.length > MOST_EVENTS,
    upcoming: [
      ...tasks.map(({ kind, waitingFor, nextTryAt }) => ({
        ...upcoming(TASKS[kind as TaskKind], waitingFor, nextTryAt),
        isTask: true,
      })),
      ...items
        .filter(({ outcome }) => outcome === 'ending')
        .map(({ run, nextTryAt }) =>
          upcoming(
            'End the membership in Mindbody',
            (run.state as { waitingFor?: string }).waitingFor,
            nextTryAt,
          ),
        ),
      ...mails.flatMap((mail) =>
        mail.nextTryAt
          ? {
              ...upcoming(
                mailName(mail),
                mail.lastError && `Not sent yet: ${mail.lastError}`,
                mail.nextTryAt,
              ),
              key: `mail ${mail.id}`,
            }
          : [],
      ),
    ],
    isEnding: items.some(({ outcome }) => outcome === 'ending'),
    error: plainError(attempt),
    payloads: [
      ...(attempt.errorMessage ? [{ label: 'Error', text: attempt.errorMessage }] : []),
      { label: 'Request', text: asText(attempt.requestPayload) },
      { label: 'What ABC and Mindbody said', text: asText(attempt.responsePayload) },
    ],
  };
}

const asText = (payload: object): string => redact(JSON.stringify(payload, null, 2));
const mailName = ({ kind }: OutboxMail): string => MAILS[kind] ?? 'Email';

/** "Mindbody client/addclient: HTTP 400 ValidationFailed: Bad postal code." reads "Mindbody said: Bad postal code." */
function plainError({ problemCode, errorMessage }: Attempt): string | null {
  if (!errorMessage || problemCode === 'internal' || problemCode?.endsWith('_unavailable')) return null;
  const [, vendor, words] = /^(ABC|Mindbody) \S+: HTTP [^:]*:? ?(.*)/s.exec(errorMessage) ?? [];
  if (!vendor) return errorMessage;
  return words ? `${vendor} said: ${words}` : null;
}

function upcoming(title: string, waitingFor: string | null | undefined, due: Date): Upcoming {
  return {
    key: title,
    title,
    waitingFor: waitingFor ?? null,
    at: due > new Date() ? due.toISOString() : null,
  };
}

function eventMoment({ id, kind, status, actor, message, createdAt }: Event): Moment {
  const by = actor === BRIDGE || actor === MEMBER ? undefined : actor;
  const moment = { key: `event ${id}`, at: createdAt.toISOString(), by };
  const titled = (title: string, mood: Moment['mood']): Moment => ({
    ...moment,
    mood,
    title,
    detail: message,
  });
  if (kind === 'status') return titled(STATUS_LABELS[status as Status], moodOf(status as Status));
  if (kind === 'note') return titled('Note', 'note');
  if (kind === 'abc') return titled('Checked with ABC', 'plain');
  const mood = ({ action: 'staff', retry: 'trouble', problem: 'failure' } as const)[kind] ?? 'plain';
  return { ...moment, mood, title: message ?? 'Details erased.' };
}

function moodOf(status: Status): Moment['mood'] {
  if (status === 'mb_success' || status === 'eligible') return 'good';
  if (status === 'needs_review' || status === 'upstream_error') return 'trouble';
  return STOPPED.includes(status) ? 'failure' : 'plain';
}

/** Nothing while the mail is still being tried, which makes it upcoming. */
function mailMoment(mail: OutboxMail): Moment[] {
  const { id, sentAt, nextTryAt, createdAt, recipients, lastError } = mail;
  const moment = { key: `mail ${id}`, at: (sentAt ?? createdAt).toISOString() };
  if (sentAt)
    return [
      { ...moment, mood: 'mail', title: `${mailName(mail)} sent`, detail: `To ${recipients.join(', ')}.` },
    ];
  if (nextTryAt) return [];
  return [{ ...moment, mood: 'failure', title: `${mailName(mail)} could not be sent`, detail: lastError }];
}
