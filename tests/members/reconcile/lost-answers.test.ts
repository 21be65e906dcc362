import { expect, test } from 'vitest';
import { findTask } from '@/lib/members/attempts/tasks';
import { setWritesPaused } from '@/lib/members/writes/pause';
import { db } from '@/lib/platform/db';
import { retryNow } from '@/lib/staff/desk/retry';
import { ALERTS, DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();
const MORGAN = { email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };
const fail = (endpoint, fault) =>
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint, times: 1, ...fault });

async function expectExactlyOne() {
  expect(bridge.sandbox.mindbody.clients).toHaveLength(1);
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
  expect(await db().ledgerEntry.findMany()).toMatchObject([{ kind: 'bought' }]);
  expect(await db().vendorWrite.count({ where: { state: 'unknown' } })).toBe(0);
}

const FAULTS = [
  ['a 500 before it takes effect', { status: 500 }],
  ['a dropped connection after it', { when: 'after', drop: true }],
  ['a reply in an unknown shape after it', { when: 'after', body: '<html>OK</html>' }],
  ['an effect that comes only after the timeout', { delayMs: 2500 }],
];

test.each(
  ['client/addclient', 'sale/purchasecontract'].flatMap((endpoint) =>
    FAULTS.map((fault) => [endpoint, ...fault]),
  ),
)('%s with %s leaves one client and one purchase', async (endpoint, _name, fault) => {
  bridge.sandbox.mindbody.options.refuseDuplicates = false;
  if (fault.delayMs) bridge.configure({ MBO_TIMEOUT_MS: '2000', MBO_SETTLE_MS: '5000' });
  fail(endpoint, fault);

  await bridge.enroll(MORGAN);
  await expectExactlyOne();
  expect(await bridge.mailTo(ALERTS)).toEqual([]);
});

test('a lost reactivation is still followed by the password email', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  client.Active = false;
  fail('client/updateclient', { when: 'after', status: 502 });

  await bridge.submit(MORGAN.email);
  expect((await bridge.settled(id, 'mb_success')).responsePayload.mindbody_duplicate_client_reactivated).toBe(
    true,
  );
  expect(client.passwordResets).toBe(2);
  expect(bridge.sandbox.calls.count('mindbody', 'client/updateclient')).toBe(1);
});

test('a client whose add was lost is found although ABC has since changed the name', async () => {
  const { memberId } = bridge.sandbox.abc.addMember(MORGAN);
  const fault = fail('client/addclient', { when: 'after', drop: true });
  const { id } = await bridge.submit(MORGAN.email);
  await expect.poll(() => fault.hits).toBe(1);

  bridge.sandbox.abc.updateMember(memberId, { personal: { lastName: 'Married' } });
  await bridge.submit(MORGAN.email);
  await bridge.settled(id, 'mb_success');
  await expectExactlyOne();
});

test('a finished purchase is replayed while Mindbody does not show it yet', async () => {
  bridge.configure({ MBO_SETTLE_MS: '120000' });
  const { id, client } = await bridge.enroll(MORGAN);
  client.contracts.length = 0;

  await retryNow(DESK, id);
  await bridge.settled(id, 'mb_success');
  await expectExactlyOne();
});

test('a worker that has lost its lease cannot write', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  const takeOver = () =>
    db().$executeRaw`UPDATE leases SET holder = gen_random_uuid() WHERE key LIKE 'email:%'`;
  fail('client/clientduplicates', { onHit: takeOver });
  const { id } = await bridge.submit(MORGAN.email);

  await expect
    .poll(async () => (await findTask(id, 'enroll'))?.waitingFor)
    .toBe('Another job is working on this');
  expect(bridge.sandbox.calls.count('mindbody', 'client/addclient')).toBe(0);

  await db().lease.deleteMany();
  await bridge.settled(id, 'mb_success');
  await expectExactlyOne();
});

test('a member whose purchase may have gone through is not written off when ABC turns them down', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0' });
  const { memberId } = bridge.sandbox.abc.addMember(MORGAN);
  fail('sale/purchasecontract', { when: 'after', status: 500 });
  const { id } = await bridge.submit(MORGAN.email);
  await bridge.settled(id, 'mb_failed');

  bridge.sandbox.abc.cancelMember(memberId);
  expect((await bridge.submit(MORGAN.email)).answer).toBe('ineligible');
  await bridge.settled(id, 'mb_failed');
  await retryNow(DESK, id);
  await bridge.settled(id, 'mb_success');
  await expectExactlyOne();
});

test('pausing stops writes even in a job under way, and resuming finishes it', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  fail('client/addclient', { onHit: () => setWritesPaused(DESK, true) });
  const { id } = await bridge.submit(MORGAN.email);

  await expect
    .poll(() => findTask(id, 'enroll'))
    .toMatchObject({ waitingFor: 'Changes to Mindbody are paused', tries: 0 });
  expect(bridge.sandbox.mindbody.purchases).toEqual([]);
  await setWritesPaused(DESK, false);
  await bridge.settled(id, 'mb_success');
  await expectExactlyOne();
});
