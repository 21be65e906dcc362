import { randomUUID } from 'node:crypto';
import type { Db } from '@/lib/platform/db';
import { sendJob } from '@/lib/platform/queue/send';
import { seal } from '@/lib/platform/secrets/seal';
import { settings } from '@/lib/platform/settings';
import type { MailMessage, ToMember } from './messages';

export const MAIL_SEAL = 'outbox';

type Mail = { to: string[]; message: MailMessage; attemptId?: number; delayMs?: number };

/** Stores a message and its job. It is sealed because some hold a sign-in link. */
export async function queueMail(tx: Db, { to, message, attemptId, delayMs = 0 }: Mail): Promise<void> {
  const jobId = randomUUID();
  const { id } = await tx.outboxMail.create({
    data: {
      kind: message.kind,
      recipients: to,
      sealedMessage: seal(MAIL_SEAL, message),
      attemptId,
      jobId,
      nextTryAt: new Date(Date.now() + delayMs),
    },
    select: { id: true },
  });
  await sendJob(tx, 'send-mail', { mailId: id }, { id: jobId, delayMs });
}

/** Recipients are looked up when the mail is sent, so an alert that waited reaches whoever is named by then. */
export async function alertAdmins(tx: Db, message: MailMessage, attemptId?: number): Promise<void> {
  await queueMail(tx, { to: [], message, attemptId });
}

/** `address` must be one that ABC holds. */
export async function mailMember(
  tx: Db,
  attemptId: number,
  address: string,
  message: ToMember,
): Promise<void> {
  if ((await settings(tx)).memberEmails) await queueMail(tx, { to: [address], message, attemptId });
}
