import { afterEach, expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { startSweep } from '@/lib/runs/sweep/start';
import { openRows, seedEnrolled } from '@/tests/runs/sweep/support';
import { ADMIN, useBridge } from '@/tests/support/bridge';
import { cleanUp, startCli } from '@/tests/support/processes';

// Long enough that the kill, and not a timeout, ends each held call.
const bridge = useBridge({
  worker: false,
  env: { MBO_TIMEOUT_MS: '20000', MBO_SETTLE_MS: '20000', JOB_HEARTBEAT_SECONDS: '3' },
});
afterEach(cleanUp);

// Each write of an enrollment, with what Mindbody must hold for a member to reach it.
const ENROLLMENT_WRITES = {
  'client/addclient': () => {},
  'client/updateclient': (mindbody, fields) => mindbody.addClient({ ...fields, Active: false }),
  'client/terminatecontract': (mindbody, fields) =>
    mindbody.addContractRow(mindbody.addClient(fields), { StartDate: '2098-01-01', EndDate: '2099-01-01' }),
  'sale/purchasecontract': () => {},
  'client/sendpasswordresetemail': () => {},
};

test('a worker killed just before or just after any write is resumed, and repeats none but the password email', async () => {
  const { abc, mindbody, faults, calls } = bridge.sandbox;
  mindbody.options.refuseDuplicates = false;
  const clientsOf = (email) => mindbody.clients.filter((client) => client.Email === email);
  const isAbout = (email) => (call) => {
    const { Email, UserEmail, ClientId, Client } = call.body;
    return (
      (Email ?? UserEmail) === email || clientsOf(email).some(({ Id }) => Id === (ClientId ?? Client?.Id))
    );
  };
  const held = [];
  const hold = (endpoint, when, email) =>
    held.push(
      faults.add({ vendor: 'mindbody', endpoint, when, match: isAbout(email), hang: true, times: 1 }),
    );

  const [swept, ended] = await seedEnrolled(bridge.sandbox, 2);
  abc.cancelMember(swept.memberId);
  hold('client/terminatecontract', 'after', swept.email);
  hold('client/terminatecontract', 'before', ended.email);
  await startSweep('test', { dryRun: false });
  await endMembership(ADMIN, (await db().intakeAttempt.findFirst({ where: { email: ended.email } })).id);

  const joiners = [];
  for (const [endpoint, prepare] of Object.entries(ENROLLMENT_WRITES)) {
    for (const when of ['before', 'after']) {
      const email = `${when}-${endpoint.split('/')[1]}@example.com`;
      const lastName = `Joiner${joiners.length}`;
      abc.addMember({ email, firstName: 'Sample', lastName });
      prepare(mindbody, { FirstName: 'Sample', LastName: lastName, Email: email });
      hold(endpoint, when, email);
      joiners.push({ email, ...(await bridge.submit(email)) });
    }
  }

  const worker = await startCli('worker', bridge.env);
  await expect.poll(() => held.filter(({ hits }) => hits === 1).length).toBe(12);
  await worker.kill();
  await bridge.startWorker();
  const owed = async () =>
    (await db().attemptTask.count()) + (await db().run.count({ where: { finishedAt: null } }));
  await expect.poll(owed, { timeout: 120_000, interval: 250 }).toBe(0);

  for (const { id, email } of joiners) {
    await bridge.settled(id, 'mb_success');
    const [client, ...others] = clientsOf(email);
    expect({
      email,
      others,
      active: client.Active,
      purchases: mindbody.purchases.filter(({ clientUniqueId }) => clientUniqueId === client.UniqueId).length,
      openRows: openRows(client).length,
      passwordEmails: client.passwordResets,
    }).toEqual({
      email,
      others: [],
      active: true,
      purchases: 1,
      openRows: 2,
      passwordEmails: email.startsWith('after-sendpassword') ? 2 : 1,
    });
  }
  expect([...openRows(swept.client), ...openRows(ended.client)]).toEqual([]);
  // Four rows, and once more for each of the two calls that were killed before they took effect.
  expect(calls.count('mindbody', 'client/terminatecontract')).toBe(6);
  expect(calls.count('mindbody', 'client/updateclient')).toBe(3);
  expect(await db().intakeAttempt.count({ where: { status: 'terminated' } })).toBe(2);
  expect(await db().ledgerEntry.count({ where: { kind: 'bought' } })).toBe(joiners.length);
}, 240_000);
