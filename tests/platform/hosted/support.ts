import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { provideDatabase } from '@/cli/database';
import { configure } from '@/lib/platform/config';
import { credentials, submit } from '@/tests/members/api/support';
import { workFolder } from '@/tests/support/processes';

/** What the bridge says of this URL as it starts, or null if it accepts it. */
export async function refusalOf(DATABASE_URL) {
  configure({ DATABASE_URL, LOG_LEVEL: 'silent' });
  return provideDatabase(new AsyncDisposableStack()).then(
    () => null,
    (error) => error.message,
  );
}

/** Sends the form for new members, all at once. */
export async function submitMembers(bridge, sandbox, names) {
  const emails = names.map((name) => `${name}@example.com`);
  for (const email of emails) sandbox.abc.addMember({ email });
  const answers = await Promise.all(emails.map((email) => submit(bridge.url, credentials(email))));
  const failures = answers.filter(({ code }) => code >= 400);
  expect(failures.length, bridge.output.stdout + bridge.output.stderr).toBe(0);
}

export async function welcomed(sandbox, names) {
  const unwelcomed = () =>
    names.filter((name) => !sandbox.mailbox.messages.some(({ to }) => to.includes(`${name}@example.com`)));
  await expect.poll(unwelcomed, { timeout: 110_000 }).toEqual([]);
}

export const NO_OPENSSL = 'OpenSSL is not installed: apt-get install openssl';

/** A certificate that is its own authority, made for the name localhost. Null without OpenSSL. */
export function makeCertificate() {
  const [certFile, keyFile] = ['ca.crt', 'ca.key'].map((name) => path.join(workFolder(), name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
  const { error } = spawnSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile], {
    stdio: 'ignore',
  });
  return error ? null : { certFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
}
