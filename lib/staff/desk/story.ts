import type { Attempt } from '@/lib/members/attempts/attempt';
import { db } from '@/lib/platform/db';
import { redact } from '@/lib/platform/secrets/redact';
import { vendorWordsIn } from '@/lib/vendors/upstream/errors';
import { eventMoment, type Moment, mailMoment, sweepMoment } from './moments';
import { type Upcoming, upcomingEnding, upcomingMail, upcomingTask } from './upcoming';

// Anyone can add to a history by sending the form again, so only what staff did is always shown.
const MOST_EVENTS = 200;
const MOST_OF_THE_REST = 30;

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

  const endings = items.filter(({ outcome }) => outcome === 'ending');
  const happened = [...events.slice(0, MOST_EVENTS), ...staffEvents].sort((a, b) => a.id - b.id);
  const moments = [...happened.map(eventMoment), ...mails.flatMap(mailMoment), ...items.flatMap(sweepMoment)];

  return {
    moments: moments.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)),
    isCutShort: events.length > MOST_EVENTS,
    upcoming: [...tasks.map(upcomingTask), ...endings.map(upcomingEnding), ...mails.flatMap(upcomingMail)],
    isEnding: endings.length > 0,
    error: plainError(attempt),
    payloads: [
      ...(attempt.errorMessage ? [{ label: 'Error', text: attempt.errorMessage }] : []),
      { label: 'Request', text: asText(attempt.requestPayload) },
      { label: 'What ABC and Mindbody said', text: asText(attempt.responsePayload) },
    ],
  };
}

const asText = (payload: object): string => redact(JSON.stringify(payload, null, 2));

/** "Mindbody client/addclient: HTTP 400 ValidationFailed: Bad postal code." reads "Mindbody said: Bad postal code." */
function plainError({ problemCode, errorMessage }: Attempt): string | null {
  if (!errorMessage || problemCode === 'internal' || problemCode?.endsWith('_unavailable')) return null;
  const said = vendorWordsIn(errorMessage);
  if (!said) return errorMessage;
  return said.words ? `${said.vendorName} said: ${said.words}` : null;
}
