import { config } from '@/lib/platform/config';
import { alertRecipients } from '@/lib/platform/mail/deliver';
import { mailTransport } from '@/lib/platform/mail/transport';
import { redact } from '@/lib/platform/secrets/redact';
import type { Settings } from '@/lib/platform/settings';
import { messageOf } from '@/lib/values/errors';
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
