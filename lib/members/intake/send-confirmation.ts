import { config } from '@/lib/platform/config';
import { db, transaction } from '@/lib/platform/db';
import { describeError } from '@/lib/platform/describe-error';
import { consume } from '@/lib/platform/http/rate-limit';
import { absoluteUrl } from '@/lib/platform/links';
import { log } from '@/lib/platform/log';
import { alertAdmins, queueMail } from '@/lib/platform/mail/outbox';
import { backoffMs, FAULT_RETRY_LIMIT } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { JobData } from '@/lib/platform/queue/queues';
import { sendJob } from '@/lib/platform/queue/send';
import { clubName, settings } from '@/lib/platform/settings';
import { findPeopleByEmail } from '@/lib/vendors/abc/client';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { isKnownOutage } from '@/lib/vendors/upstream/outages';
import { confirmationUrl, LINK_HOURS, openRequest } from './confirmation';
import type { Credentials } from './parse-submission';

type Job = JobData['send-confirmation'];

// Counted over a link's life, so whoever is refused another email still holds one that works.
const MOST_EMAILS = 5;

/** Mails the link if ABC holds the address, whether or not other emails to members are on. */
export async function sendConfirmation(job: Job): Promise<void> {
  const credentials = openRequest(job.sealed);
  if (!credentials) return log().warn('a request to confirm was stored under another APP_SECRET');
  const { club, email } = credentials;
  if (!(await settings()).clubs.some(({ number }) => number === club)) return;
  try {
    if ((await findPeopleByEmail({}, club, email)).length === 0) return;
  } catch (error) {
    return retryOrGiveUp(job, credentials, error);
  }
  if (await isOverCap(`confirmation to ${email}`, MOST_EMAILS)) return;
  const message = { kind: 'member_confirm', url: confirmationUrl(credentials), hours: LINK_HOURS } as const;
  await transaction((tx) => queueMail(tx, { to: [email], message }));
}

async function retryOrGiveUp(job: Job, credentials: Credentials, error: unknown): Promise<void> {
  if (error instanceof Deferred) return reschedule(job, error.waitMs + Math.random() * 250);
  const tries = job.tries + 1;
  if (await isWorthRetrying(error, tries)) return reschedule({ ...job, tries }, backoffMs(tries));

  log().error({ club: credentials.club, err: error }, 'confirmation not sent');
  if (await isOverCap(`confirmation alert about ${credentials.email}`, 1)) return;
  const who = { email: credentials.email, club: clubName(await settings(), credentials.club) };
  const url = absoluteUrl('/admin');
  await transaction((tx) =>
    alertAdmins(tx, { kind: 'confirmation_failed', who, url, error: describeError(error) }),
  );
}

async function isWorthRetrying(error: unknown, tries: number): Promise<boolean> {
  if (!(error instanceof VendorError)) return tries <= FAULT_RETRY_LIMIT;
  // No attempt exists for the end of an outage to restart, so this job waits it out.
  return (error.mayPass && tries <= config().JOB_RETRY_LIMIT) || isKnownOutage(error);
}

async function reschedule(job: Job, delayMs: number): Promise<void> {
  await sendJob(db(), 'send-confirmation', job, { delayMs });
}

async function isOverCap(key: string, most: number): Promise<boolean> {
  return (await consume(key, most, LINK_HOURS * 60 * 60)) > 0;
}
