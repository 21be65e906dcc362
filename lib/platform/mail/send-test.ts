import { transaction } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { alertRecipients } from './deliver';
import { queueMail } from './outbox';

/** Queues a test email to whoever gets alerts, and returns their addresses. */
export async function sendTestMail(): Promise<string[]> {
  const to = await alertRecipients(await settings());
  await transaction((tx) => queueMail(tx, { to, message: { kind: 'test' } }));
  return to;
}
