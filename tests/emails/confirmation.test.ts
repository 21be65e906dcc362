import { expect, test, vi } from 'vitest';
import { confirmationUrl, openConfirmation, requestConfirmation } from '@/lib/members/intake/confirmation';
import { draftPath } from '@/lib/members/intake/form-draft';
import { db } from '@/lib/platform/db';
import { seedSettings } from '@/lib/platform/settings/store';
import { ALERTS, useBridge } from '../support/bridge';

const bridge = useBridge();
const ASKED = { club: '1001', email: 'morgan@example.com', phone: '2125550142', firstName: 'Typed Words' };

async function ask(times = 1, asked = ASKED) {
  for (let time = 0; time < times; time++) await requestConfirmation(asked);
  const unfinished = () =>
    db().$queryRaw`SELECT id FROM pgboss.job WHERE name = 'send-confirmation' AND state <> 'completed'`;
  await expect.poll(unfinished).toEqual([]);
}

test('the link is sent even with emails to members off, and holds none of the visitor’s words', async () => {
  await seedSettings({ memberEmails: false });
  bridge.sandbox.abc.addMember({ email: ASKED.email });
  await ask();
  const [{ text, html }] = await bridge.mailTo(ASKED.email);
  expect(openConfirmation(/confirm\/(\S+)/.exec(text)[1])).toEqual(ASKED);
  expect(html).not.toContain(ASKED.firstName);
});

test('an address that ABC does not hold gets no link', async () => {
  bridge.sandbox.abc.addMember({ email: ASKED.email });
  await ask(1, { ...ASKED, email: 'morgan@example.net' });
  expect(await db().outboxMail.count()).toBe(0);
});

test('one address gets at most five links a day', async () => {
  bridge.sandbox.abc.addMember({ email: ASKED.email });
  await ask(7);
  expect(await bridge.mailTo(ASKED.email)).toHaveLength(5);
});

test('a request outlasts an outage that is longer than the retries', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0' });
  bridge.sandbox.abc.addMember({ email: ASKED.email });
  bridge.sandbox.faults.add({ vendor: 'abc', status: 403, times: 2 });
  await ask();
  expect(await bridge.mailTo(ASKED.email)).toHaveLength(1);
});

test('admins are told once when ABC refuses the look-up', async () => {
  bridge.sandbox.faults.add({ vendor: 'abc', status: 400 });
  await ask(2);
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    {
      subject: `A confirmation email was not sent: ${ASKED.email}`,
      text: expect.stringContaining('HTTP 400'),
    },
  ]);
});

test('a link that is altered, made for something else or a day old does not open', () => {
  const token = confirmationUrl(ASKED).split('/').at(-1);
  expect(openConfirmation(token.slice(0, -4))).toBeNull();
  expect(openConfirmation(draftPath(ASKED).split('=').at(-1))).toBeNull();
  vi.setSystemTime(Date.now() + 23 * 60 * 60_000);
  expect(openConfirmation(token)).toEqual(ASKED);
  vi.setSystemTime(Date.now() + 60 * 60_000);
  expect(openConfirmation(token)).toBeNull();
});
