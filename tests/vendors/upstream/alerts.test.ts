import { expect, test } from 'vitest';
import { probeQuietVendors } from '@/lib/members/probe-vendors';
import { db } from '@/lib/platform/db';
import { vendorHealth } from '@/lib/vendors/upstream/health';
import { ALERTS, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();

const subjects = async () => (await bridge.mailTo(ALERTS)).map((mail) => mail.subject);
const allEnrolled = (ids) => Promise.all(ids.map((id) => bridge.settled(id, 'mb_success')));

function submitMembers(count) {
  const submit = async (email) => {
    bridge.sandbox.abc.addMember({ email, firstName: email.split('@')[0] });
    return (await bridge.submit(email)).id;
  };
  return Promise.all(Array.from({ length: count }, (_, n) => submit(`member${n}@example.com`)));
}

/** The first purchases wait for each other, so that no read that works comes between their failures. */
function failPurchasesTogether(count) {
  const all = Promise.withResolvers();
  let arrived = 0;
  const onHit = () => {
    arrived += 1;
    if (arrived === count) all.resolve();
    return all.promise;
  };
  return bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'sale/purchasecontract',
    status: 503,
    onHit,
  });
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
  const fault = failPurchasesTogether(10);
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

test('a probe’s read does not end an outage of purchases; a waiting member’s purchase does', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0' });
  const fault = failPurchasesTogether(8);
  const ids = await submitMembers(8);
  await Promise.all(ids.map((id) => bridge.settled(id, 'mb_failed')));
  const failedBefore = fault.hits;
  await expect.poll(() => probeQuietVendors().then(() => fault.hits)).toBeGreaterThan(failedBefore + 1);
  expect(await subjects()).not.toContain('Mindbody is working again');

  fault.remove();
  await expect.poll(() => probeQuietVendors().then(subjects)).toContain('Mindbody is working again');
  await allEnrolled(ids);
});

test('two members with bad data are not one outage after another', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '4', MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' });
  const match = (call) => /member\d/.test(call.url);
  bridge.sandbox.faults.add({ vendor: 'mindbody', status: 500, match });
  const ids = await submitMembers(2);
  await expect.poll(subjects).toEqual(['Mindbody is not answering']);

  await bridge.enroll({ email: 'sound@example.com' });
  await expect.poll(() => db().outboxMail.count({ where: { kind: 'attempt_failed' } })).toBe(2);
  await Promise.all(ids.map((id) => bridge.settled(id, 'mb_failed')));
  expect((await subjects()).filter((subject) => subject.startsWith('Mindbody is'))).toHaveLength(2);
  expect(await db().outboxMail.count({ where: { kind: 'attempt_failed' } })).toBe(2);
});

test('access withdrawn under a cached token is one outage, not a failure for each member', async () => {
  await bridge.enroll({ email: 'earlier@example.com' });
  const fault = bridge.sandbox.faults.add({ vendor: 'mindbody', status: 403 });
  const ids = await submitMembers(4);
  await expect.poll(subjects).toEqual(['Mindbody is refusing our credentials']);

  fault.remove();
  await allEnrolled(ids);
  expect(await subjects()).toHaveLength(2);
});

test('a club that ABC begins to refuse long after another gets its own email', async () => {
  bridge.sandbox.abc.options.deniedClubs = new Set(['1001', '1002']);
  await bridge.submit('first@example.com', { club: '1002' });
  await db().vendorHealth.updateMany({ data: { refusalToldAt: new Date(0) } });
  await submitMembers(3);

  expect(await subjects()).toEqual(Array(2).fill('ABC is refusing our credentials'));
});

test('a missing contract is one email, however many members meet it', async () => {
  bridge.sandbox.mindbody.catalogue.length = 0;
  await Promise.all((await submitMembers(4)).map((id) => bridge.settled(id, 'mb_failed')));

  expect(await subjects()).toHaveLength(1);
});

test('a member who once came with an import is alerted about like any other', async () => {
  bridge.sandbox.abc.addMember({ email: 'imported@example.com' });
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', status: 400 });
  await bridge.settled((await bridge.submit('imported@example.com', { source: 'roster' })).id, 'mb_failed');

  expect(await subjects()).toHaveLength(1);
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
