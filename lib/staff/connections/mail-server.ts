import { fieldFaults } from '@/lib/values/field-faults';
import type { Typed } from './read-variables';

/** What the form may show of SMTP_URL. The username is left out too, since some providers use a key for it. */
export type MailServer = { host: string; port: string; encryption: 'tls' | 'starttls' };

export function describeServer(smtpUrl: string | undefined): MailServer {
  const url = URL.parse(smtpUrl ?? '');
  const isTls = url?.protocol === 'smtps:';
  return {
    host: url?.hostname ?? '',
    port: url?.port || (isTls ? '465' : '587'),
    encryption: isTls ? 'tls' : 'starttls',
  };
}

/** SMTP_URL from the form. A blank username or password keeps the saved one, but never takes it to another server. */
export function composeSmtpUrl(typed: Typed, savedUrl: string | undefined): string {
  const host = typed.host?.trim().toLowerCase() ?? '';
  const port = typed.port?.trim() ?? '';
  const faults: Record<string, string> = {};
  if (!/^([a-z\d_.-]{1,253}|\[[\da-f:]+\])$/.test(host) || !URL.canParse(`smtp://${host}`))
    faults.host = 'Enter the server’s name alone, like smtp.example.com.';
  if (!/^[1-9]\d{0,4}$/.test(port) || Number(port) > 65_535) faults.port = 'Enter a port, like 587.';
  if (Object.keys(faults).length > 0) throw fieldFaults(faults);

  const url = new URL(`${typed.encryption === 'tls' ? 'smtps' : 'smtp'}://${host}:${port}`);
  const saved = describeServer(savedUrl);
  const kept = savedUrl && saved.host === host && saved.port === port ? new URL(savedUrl) : undefined;
  url.username = encodeURIComponent(typed.username?.trim() ?? '') || (kept?.username ?? '');
  url.password = encodeURIComponent(typed.password ?? '') || (kept?.password ?? '');
  if (url.username && !url.password) throw fieldFaults({ password: 'Enter the password for that username.' });
  if (url.password && !url.username) throw fieldFaults({ username: 'Enter the username for that password.' });
  return url.href;
}
