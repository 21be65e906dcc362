import { expect, test, vi } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { db } from '@/lib/platform/db';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { retryFailedItems, skipFailedItems } from '@/lib/runs/sweep/staff-actions';
import { ADMIN, ALERTS, DESK, useBridge } from '@/tests/support/bridge';
import { openRows, seedEnrolled, sweep } from './support';

const bridge = useBridge();
const MORGAN = { email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };
const failTermination = (fault) =>
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'client/terminatecontract', ...fault });
const runStatus = async (id) => (await db().run.findUnique({ where: { id } })).status;

async function enrollAndCancel() {
  const enrolled = await bridge.enroll(MORGAN);
  bridge.sandbox.abc.cancelMember(enrolled.member.memberId);
  return enrolled;
}

function rejoin({ memberId, personal, agreement }) {
  bridge.sandbox.abc.updateMember(memberId, {
    personal: { ...personal, isActive: 'true', memberStatus: 'Active' },
    agreement: { ...agreement, nextDueAmount: '59.99' },
  });
}

test.each([
  ['contract', '2031-03-01T04:59:00Z', '2031-02-28'],
  ['message', '2031-03-01T05:01:00Z', '2031-03-01'],
])(
  'with a %s reply at %s, the current row ends on %s and the future row on its start',
  async (terminationReply, now, today) => {
    await bridge.stopWorker();
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(now) });
    bridge.sandbox.mindbody.options.terminationReply = terminationReply;
    const [{ memberId, client }] = await seedEnrolled(bridge.sandbox, 1);
    bridge.sandbox.mindbody.addContractRow(client, { StartDate: '2098-01-02', EndDate: '2099-01-01' });
    const other = bridge.sandbox.mindbody.addContractRow(client, {
      ContractID: 999,
      StartDate: '2020-01-01',
      EndDate: '2098-01-01',
    });
    bridge.sandbox.abc.cancelMember(memberId);

    expect((await sweep()).summary).toMatch(/^checked=1 terminated=1 errors=0 /);
    expect(bridge.sandbox.mindbody.terminations.map(({ date }) => date)).toEqual([today, '2098-01-02']);
    expect(openRows(client)).toEqual([other]);
    expect(bridge.sandbox.calls.count('mindbody', 'client/clientcompleteinfo')).toBe(1);
  },
);

test('a member who lost the contract is told, is in the ledger once, and can enroll again', async () => {
  const { id, member, client } = await enrollAndCancel();
  await bridge.mailTo(MORGAN.email);
  await sweep();
  await bridge.settled(id, 'terminated');
  const mails = await bridge.mailTo(MORGAN.email);
  expect(mails.at(-1).subject).toContain('has ended');
  expect(mails.filter(({ subject }) => subject.includes('has ended'))).toHaveLength(1);
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    { text: expect.stringContaining('Morgan Monthly, Downtown') },
  ]);

  rejoin(member);
  expect(await bridge.submit(MORGAN.email)).toEqual({ answer: 'eligible', id });
  await bridge.settled(id, 'mb_success');
  expect([bridge.sandbox.mindbody.clients.length, openRows(client).length]).toEqual([1, 2]);
  expect((await db().ledgerEntry.findMany({ orderBy: { id: 'asc' } })).map(({ kind }) => kind)).toEqual([
    'bought',
    'ended',
    'bought',
  ]);
});

test.each([
  ['an unknown reply', { when: 'after', body: { Message: 'Done.' } }],
  ['a lost reply', { when: 'after', drop: true, times: 1 }],
])('after %s the row is read back, and never terminated twice', async (_name, fault) => {
  const { client } = await enrollAndCancel();
  failTermination(fault);

  expect((await sweep()).errors).toBe(0);
  expect(openRows(client)).toEqual([]);
  expect(bridge.sandbox.calls.count('mindbody', 'client/terminatecontract')).toBe(2);
});

test('a termination whose read-back is throttled is still recorded', async () => {
  const { id } = await enrollAndCancel();
  const onHit = () =>
    bridge.sandbox.faults.add({
      vendor: 'mindbody',
      endpoint: 'client/clientcompleteinfo',
      status: 429,
      times: 1,
    });
  failTermination({ when: 'after', body: {}, times: 1, onHit });
  await sweep();

  expect(await db().event.count({ where: { attemptId: id, message: { startsWith: 'Ended a term' } } })).toBe(
    2,
  );
});

test('a termination that Mindbody does not confirm fails the item and the run, until staff retry it', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0' });
  const { id } = await enrollAndCancel();
  const fault = failTermination({ body: { Message: 'Contract 1 terminated successfully.' } });
  const { run, items, errors } = await sweep();
  expect([run.status, errors, items[0].reason]).toEqual([
    'finished_with_errors',
    1,
    expect.stringContaining('still open'),
  ]);
  expect((await findAttempt(id)).status).toBe('mb_success');

  fault.remove();
  await retryFailedItems(DESK, run.id, items[0].id);
  await expect.poll(() => runStatus(run.id)).toBe('finished');
  await bridge.settled(id, 'terminated');
});

test('one member’s failure stops no other, and staff can skip it', async () => {
  const [bad, good] = await seedEnrolled(bridge.sandbox, 2);
  for (const { memberId } of [bad, good]) bridge.sandbox.abc.cancelMember(memberId);
  failTermination({ status: 400, match: (call) => call.body.ClientId === bad.client.Id });
  const { run, items } = await sweep();
  expect(items.map((item) => item.outcome)).toEqual(['failed', 'terminated']);

  await skipFailedItems(DESK, run.id, items[0].id);
  expect(await runStatus(run.id)).toBe('finished');
  expect(await bridge.mailTo(ALERTS)).toHaveLength(1);
});

test('a member who enrolls again while the termination is under way ends up with a contract', async () => {
  const { id, member, client } = await enrollAndCancel();
  const enrollAgain = async () => {
    rejoin(member);
    await bridge.submit(MORGAN.email);
  };
  failTermination({ times: 1, onHit: enrollAgain });

  await sweep();
  await bridge.settled(id, 'mb_success');
  expect([bridge.sandbox.mindbody.purchases.length, openRows(client).length]).toEqual([2, 2]);
  expect((await bridge.mailTo(MORGAN.email)).map((mail) => mail.subject).join()).not.toContain('has ended');
});

test('a member who enrolls again after ABC was asked keeps the contract untouched', async () => {
  const { member } = await enrollAndCancel();
  const enrollAgain = async () => {
    rejoin(member);
    await bridge.submit(MORGAN.email);
  };
  bridge.sandbox.faults.add({
    vendor: 'abc',
    endpoint: 'members',
    when: 'after',
    times: 1,
    onHit: enrollAgain,
  });

  expect((await sweep()).items).toMatchObject([{ outcome: 'kept' }]);
  expect(bridge.sandbox.mindbody.terminations).toEqual([]);
});

test('a contract left half ended is restored by the next sweep if the member qualifies again', async () => {
  const { id, member, client } = await enrollAndCancel();
  const fault = failTermination({
    status: 400,
    match: () => bridge.sandbox.mindbody.terminations.length > 0,
  });
  expect((await sweep()).errors).toBe(1);

  fault.remove();
  rejoin(member);
  await sweep();
  await bridge.settled(id, 'mb_success');
  expect([bridge.sandbox.mindbody.purchases.length, openRows(client).length]).toEqual([2, 2]);
});

test('the contract id comes from the purchase, or else by name once a run', async () => {
  const people = await seedEnrolled(bridge.sandbox, 3);
  for (const { memberId } of people) bridge.sandbox.abc.cancelMember(memberId);
  people[0].client.contracts[0].ContractID = 55;
  await db().$executeRaw`
    UPDATE intake_attempts SET response_payload = (response_payload - 'mindbody_contract_id')
      || CASE WHEN id = 1 THEN '{"mindbody_contract_purchase": {"ContractId": 55}}'::jsonb ELSE '{}' END`;

  await sweep();
  expect(people.flatMap(({ client }) => openRows(client))).toEqual([]);
  expect(bridge.sandbox.calls.count('mindbody', 'sale/contracts')).toBe(1);
});

test('an admin, and only an admin, can end the membership of someone who qualifies', async () => {
  const { id, member, client } = await bridge.enroll(MORGAN);
  bridge.sandbox.abc.updateMember(member.memberId, { personal: { email: 'moved@example.com' } });
  await expect(endMembership(DESK, id)).rejects.toThrow(/admin/i);

  await endMembership(ADMIN, id);
  await bridge.settled(id, 'terminated');
  expect(openRows(client)).toEqual([]);
  expect(await bridge.mailTo('moved@example.com')).toHaveLength(1);
});
