import { createTransport, type Transporter } from 'nodemailer';
import { config } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';

const TIMEOUT_MS = 20_000;

export function mailTransport(): Transporter {
  const { SMTP_URL } = config();
  if (!SMTP_URL) throw new UserError('No mail server is set: SMTP_URL is empty.');
  return createTransport({
    url: SMTP_URL,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 3 * TIMEOUT_MS,
  });
}
