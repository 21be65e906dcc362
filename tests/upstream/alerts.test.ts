import { expect, test } from 'vitest';
import { db } from '@/lib/db';
import { probeQuietVendors } from '@/lib/probe-vendors';
import { vendorHealth } from '@/lib/upstream/health';
import { ALERTS, useBridge } from '../support/bridge';

const bridge = useBridge({ env: { MBO_TIMEOUT_MS: '600', MBO_SETTLE_MS: '600' } });

const subjects = async () => (await bridge.mailTo(ALERTS)).map((mail) => mail.subject);
const allEnrolled = (ids) => Promise.all(ids.map((id) => bridge.settled(id, 'mb_success')));

function submitMembers(count) {
  const submit = async (email) => {
    bridge.sandbox.abc.addMember({ email });
    return (await bridge.submit(email)).id;
  };
  return Promise.all(Array.from({ length: count }, (_, n) => submit(`member${n}@example.com`)));
}

test.each([
  ['mindbody', 'Mindbody'],
  ['abc', 'ABC'],
])(
  'an outage of %s gives one email as it begins and one as it ends, and everyone is enrolled',
  async (vendor, name) => {
    const fault = bridge.sandbox.faults.add({ vendor, status: 503 });
    const ids = await submitMembers(8);
    await expect.poll(subjects).toEqual([`${name} is not answering`]);

    fault.remove();
    await allEnrolled(ids);
    expect(await subjects()).toEqual([`${name} is not answering`, `${name} is working again`]);
  },
);

test.each([
  ['MBO_PASSWORD', 'Mindbody'],
  ['MBO_API_KEY', 'Mindbody'],
  ['ABC_APP_KEY', 'ABC'],
])('a bad %s gives two emails in all', async (variable, name) => {
  bridge.configure({ [variable]: 'not-the-right-one' });
  const ids = await submitMembers(6);
  await expect.poll(subjects).toEqual([`${name} is refusing our credentials`]);

  bridge.configure();
  await allEnrolled(ids);
  expect(await subjects()).toEqual([`${name} is refusing our credentials`, `${name} is working again`]);
});

test('waiting for the breaker uses up no retry', async () => {
  await db().vendorHealth.update({
    where: { vendor: 'mindbody' },
    data: { openUntil: new Date(Date.now() + 600_000) },
  });
  await submitMembers(1);

  await expect
    .poll(() => db().$queryRaw`SELECT FROM pgboss.job WHERE name = 'enroll' AND state = 'completed'`)
    .toHaveLength(3);
  expect(await db().attemptTask.findMany()).toMatchObject([
    { tries: 0, waitingFor: 'Mindbody is not answering' },
  ]);
});

test('reads that work do not end an outage of purchases', async () => {
  const fault = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'sale/purchasecontract',
    status: 503,
    delayMs: 300,
  });
  const ids = await submitMembers(10);
  await expect.poll(() => fault.hits).toBeGreaterThan(20);
  expect(await subjects()).toEqual(['Mindbody is not answering']);

  fault.remove();
  await allEnrolled(ids);
  expect(await subjects()).toHaveLength(2);
});

test('members whose retries run out in an outage are enrolled when a probe finds it over', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0', MBO_PASSWORD: 'not-the-right-one' });
  const ids = await submitMembers(3);
  await Promise.all(ids.map((id) => bridge.settled(id, 'mb_failed')));

  bridge.configure();
  await expect
    .poll(() => probeQuietVendors().then(() => vendorHealth('mindbody')))
    .toMatchObject({ state: 'ok' });
  await allEnrolled(ids);
  expect(await subjects()).toHaveLength(2);
});

test('mail that cannot be sent keeps its error and is sent once the server is back', async () => {
  bridge.sandbox.mailbox.refusing = true;
  await allEnrolled(await submitMembers(1));
  await expect
    .poll(() => db().outboxMail.findFirst())
    .toMatchObject({ sentAt: null, lastError: expect.stringContaining('451') });

  bridge.sandbox.mailbox.refusing = false;
  expect(await bridge.mailTo('member0@example.com')).toHaveLength(1);
});
