import { config } from '@/lib/config';
import { messageOf } from '@/lib/errors';
import { alertRecipients } from '@/lib/mail/deliver';
import { mailTransport } from '@/lib/mail/transport';
import { redact } from '@/lib/redact';
import type { Settings } from '@/lib/settings';
import { type Check, type Finding, failed, passed } from './check';

export async function checkMail(settings: Settings): Promise<Check[]> {
  const alerts = await alertRecipients(settings).then(
    (recipients) => passed(`Alerts go to ${recipients.join(', ')}.`),
    (error: unknown) =>
      failed(messageOf(error), 'Add alert recipients in Settings, or set ERROR_NOTIFIER_RECIPIENTS.'),
  );
  return [
    { name: 'Mail server', ...(await examineServer()) },
    { name: 'Alerts', ...alerts },
  ];
}

async function examineServer(): Promise<Finding> {
  try {
    await mailTransport().verify();
    return passed(`Connected. Mail is sent from ${config().ERROR_NOTIFIER_FROM}.`);
  } catch (error) {
    return failed(
      redact(messageOf(error)),
      'Set SMTP_URL to your mail provider’s address, in the form smtps://user:password@smtp.example.com:465, and restart the bridge.',
    );
  }
}
