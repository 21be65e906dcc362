import { createTransport, type Mail, type SMTPSentMessageInfo, type SMTPTransportOptions } from 'nodemailer';
import { parseConnectionUrl } from 'nodemailer/lib/shared';
import { config } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';

const TIMEOUT_MS = 20_000;
const THIS_MACHINE = ['localhost', '127.0.0.1', '::1'];

/** Made anew each time, because the server can be changed while the bridge runs. */
export function mailTransport(): Mail<SMTPSentMessageInfo> {
  const { SMTP_URL } = config();
  if (!SMTP_URL) throw new UserError('No mail server is set: SMTP_URL is empty.');
  return createTransport(transportOptions(SMTP_URL));
}

/** A password leaves this machine only under TLS, whatever the URL's parameters say. */
export function transportOptions(url: string): SMTPTransportOptions {
  const given = parseConnectionUrl(url);
  // `service` and `proxy` send the connection somewhere other than the host.
  const staysHere = THIS_MACHINE.includes(given.host ?? '') && !given.service && !given.proxy;
  return {
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 3 * TIMEOUT_MS,
    ...given,
    // `secured` would have nodemailer take a plain connection for an encrypted one.
    ...(given.auth && !staysHere && { requireTLS: true, secured: false }),
  };
}
