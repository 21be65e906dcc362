import { config, isLocked } from '@/lib/platform/config';
import { STORABLE, type Storable } from '@/lib/platform/config/storable';
import { alertRecipients } from '@/lib/platform/mail/deliver';
import { describeMailError, offersNoEncryption } from '@/lib/platform/mail/failure';
import { mailTransport } from '@/lib/platform/mail/transport';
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
    { name: 'Mail sender', ...examineSender() },
    { name: 'Alerts', ...alerts },
  ];
}

async function examineServer(): Promise<Finding> {
  try {
    await mailTransport().verify();
    return passed('Connected.');
  } catch (error) {
    return failed(describeMailError(error), remedyFor(error));
  }
}

function remedyFor(error: unknown): string {
  // The panel has a field for each part, and no URL.
  if (config().stored.SMTP_URL && !isLocked('SMTP_URL'))
    return 'Check the server, port, encryption, username and password against your mail provider’s SMTP instructions.';
  if (offersNoEncryption(error))
    return 'Use the provider’s encrypted address: smtps:// with port 465, or smtp:// with port 587.';
  return howToSet(
    'SMTP_URL',
    'your mail provider’s address, in the form smtps://user:password@smtp.example.com:465',
  );
}

function examineSender(): Finding {
  const { ERROR_NOTIFIER_FROM, mode } = config();
  if (mode === 'demo' || !/@localhost\s*>?\s*$/i.test(ERROR_NOTIFIER_FROM))
    return passed(`Mail is sent from ${ERROR_NOTIFIER_FROM}.`);
  return failed(
    `Mail is sent from ${ERROR_NOTIFIER_FROM}, which other mail servers refuse or take for spam.`,
    howToSet('ERROR_NOTIFIER_FROM', 'an address that your mail account may send from'),
  );
}

function howToSet(name: Storable, value: string): string {
  if (isLocked(name)) return `Set ${name} to ${value}, and restart the bridge.`;
  const field = `“${STORABLE[name].label}”`;
  return `Set ${config().stored[name] ? field : `${name}, or ${field} in Settings,`} to ${value}.`;
}
