import { expect } from 'vitest';
import { provideDatabase } from '@/cli/database';
import { configure } from '@/lib/platform/config';
import { credentials, submit } from '@/tests/members/api/support';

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
