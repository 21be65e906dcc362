import type { Staff } from '@/lib/platform/auth/staff';
import { config, isLocked } from '@/lib/platform/config';
import { describeMailError } from '@/lib/platform/mail/failure';
import { mailTransport } from '@/lib/platform/mail/transport';
import { settings } from '@/lib/platform/settings';
import { type Check, failed, passed } from '@/lib/staff/doctor/check';
import { checkMail } from '@/lib/staff/doctor/mail';
import { composeSmtpUrl } from './mail-server';
import { readVariables, type Typed } from './read-variables';
import { testAndSave } from './save';

export async function saveMail(admin: Staff, typed: Typed): Promise<void> {
  const SMTP_URL = isLocked('SMTP_URL') ? undefined : composeSmtpUrl(typed, config().SMTP_URL);
  const values = readVariables({ ...typed, SMTP_URL }, ['SMTP_URL', 'ERROR_NOTIFIER_FROM']);
  await testAndSave(admin, { title: 'Mail', values }, async () => {
    const checks = await checkMail(await settings());
    return checks.some(({ status }) => status === 'failed') ? checks : [await sendTestMessage(admin.email)];
  });
}

/** Not through the outbox: the answer is needed now, and a server may let us sign in and still refuse the sender. */
async function sendTestMessage(to: string): Promise<Check> {
  const name = 'Test message';
  try {
    await mailTransport().sendMail({
      from: config().ERROR_NOTIFIER_FROM,
      to: { name: '', address: to },
      subject: 'Gym Bridge can send email',
      text: 'This is a test of the mail server that you entered. Alerts and emails to members will come from this sender.',
    });
    return { name, ...passed(`Sent to ${to}.`) };
  } catch (error) {
    const remedy =
      'Check the username and password, and that your mail provider lets them send as this sender.';
    return { name, ...failed(`The test message was not sent: ${describeMailError(error)}`, remedy) };
  }
}
