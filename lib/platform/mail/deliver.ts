import { randomUUID } from 'node:crypto';
import type { SMTPSentMessageInfo } from 'nodemailer';
import { config } from '@/lib/platform/config';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';
import type { OutboxMail } from '@/lib/platform/db/generated/client';
import { msUntil } from '@/lib/platform/db/sql';
import { describeError } from '@/lib/platform/describe-error';
import { Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { backoffMs } from '@/lib/platform/queue/backoff';
import { Busy } from '@/lib/platform/queue/deferred';
import { LIVE_JOB_IDS, sendJob } from '@/lib/platform/queue/send';
import { unseal } from '@/lib/platform/secrets/seal';
import { type Settings, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { describeMailError, isWorthRetrying } from './failure';
import type { MailMessage } from './messages';
import { MAIL_SEAL } from './outbox';
import { mailTransport } from './transport';

export type RenderedMail = { subject: string; html: string; text: string; headers?: Record<string, string> };
export type Renderer = (message: MailMessage, settings: Settings) => Promise<RenderedMail>;

/** Sends one message if this job still owns it, and reschedules it if that fails. */
export async function deliverMail(mailId: number, jobId: string, render: Renderer): Promise<void> {
  await Lease.hold(`mail:${mailId}`, async () => {
    const mail = await db().outboxMail.findFirst({ where: { id: mailId, jobId, sentAt: null } });
    if (!mail) return;
    await send(mail, render).then(
      (answer) => transaction((tx) => recordSent(tx, mail, answer)),
      (error: unknown) => transaction((tx) => recordFailure(tx, mail, error)),
    );
  }).catch((error: unknown) => {
    // Another process is sending it. If that one has died, housekeeping queues it again.
    if (!(error instanceof Busy)) throw error;
  });
}

async function send(mail: OutboxMail, render: Renderer): Promise<SMTPSentMessageInfo> {
  const message = unseal<MailMessage>(MAIL_SEAL, mail.sealedMessage ?? '');
  if (!message) throw new UserError('This message was stored under another APP_SECRET, and cannot be read.');
  const current = await settings();
  const recipients = mail.recipients.length > 0 ? mail.recipients : await alertRecipients(current);
  const { ERROR_NOTIFIER_FROM, APP_URL } = config();
  return mailTransport().sendMail({
    ...(await render(message, current)),
    from: ERROR_NOTIFIER_FROM,
    // As objects, so that nothing in an address is parsed as a second one.
    to: recipients.map((address) => ({ name: '', address })),
    // The same on every try, so that a copy sent again after a crash is recognized as one.
    messageId: `<${mail.id}.${mail.createdAt.getTime()}@${new URL(APP_URL).hostname}>`,
  });
}

/** With nobody named in Settings, alerts go to the admins, so that they always reach someone. */
export async function alertRecipients({ alertRecipients }: Settings): Promise<string[]> {
  if (alertRecipients.length > 0) return alertRecipients;
  const admins = await db().user.findMany({ where: { role: 'admin' }, select: { email: true } });
  if (admins.length === 0) throw new UserError('Nobody is set to receive alerts.');
  return admins.map((admin) => admin.email);
}

/** Each address that the server refused becomes an unsent email of its own, so that a retry reaches nobody twice. */
async function recordSent(
  tx: Db,
  mail: OutboxMail,
  { accepted, rejectedErrors = [] }: SMTPSentMessageInfo,
): Promise<void> {
  const { id, kind, sealedMessage, attemptId, tries, createdAt } = mail;
  const { count } = await tx.outboxMail.updateMany({
    where: { id },
    data: { recipients: accepted, sentAt: new Date(), nextTryAt: null, lastError: null, sealedMessage: null },
  });
  // It was discarded or erased meanwhile.
  if (count === 0) return;
  for (const refusal of rejectedErrors) {
    const rest = await tx.outboxMail.create({
      data: {
        kind,
        sealedMessage,
        attemptId,
        tries,
        createdAt,
        recipients: [`${refusal.recipient}`],
        jobId: randomUUID(),
      },
    });
    await recordFailure(
      tx,
      rest,
      refusal,
      `The others got it, but this address was refused: ${describeError(refusal.response)}`,
    );
  }
}

async function recordFailure(
  tx: Db,
  mail: OutboxMail,
  error: unknown,
  lastError = describeMailError(error),
): Promise<void> {
  const tries = mail.tries + 1;
  log().warn({ mailId: mail.id, attemptId: mail.attemptId, tries, error: lastError }, 'mail not sent');
  await tx.outboxMail.updateMany({
    where: { id: mail.id, jobId: mail.jobId },
    data: { tries, lastError, nextTryAt: null },
  });
  if (isWorthRetrying(error, tries)) await requeueMail(tx, mail, backoffMs(tries));
}

export async function requeueMail(
  tx: Db,
  mail: Pick<OutboxMail, 'id' | 'jobId'>,
  delayMs = 0,
): Promise<void> {
  const jobId = randomUUID();
  const { count } = await tx.outboxMail.updateMany({
    where: { id: mail.id, jobId: mail.jobId, sentAt: null },
    data: { jobId, nextTryAt: new Date(Date.now() + delayMs) },
  });
  if (count > 0) await sendJob(tx, 'send-mail', { mailId: mail.id }, { id: jobId, delayMs });
}

export async function requeueStuckMail(): Promise<void> {
  const stuck = await db().$queryRaw<{ id: number; jobId: string; delayMs: number }[]>`
    SELECT id, job_id AS "jobId", greatest(0, ${msUntil(Prisma.sql`next_try_at`)}) AS "delayMs" FROM outbox
    WHERE sent_at IS NULL AND next_try_at IS NOT NULL AND job_id NOT IN ${LIVE_JOB_IDS}`;
  for (const mail of stuck) await transaction((tx) => requeueMail(tx, mail, mail.delayMs));
}

/** For a command that may have no worker beside it. */
export async function deliverDueMail(render: Renderer): Promise<void> {
  const due = await db().outboxMail.findMany({
    where: { sentAt: null, nextTryAt: { lte: new Date() } },
    orderBy: { id: 'asc' },
  });
  for (const { id, jobId } of due) await deliverMail(id, jobId, render);
}
