import { expect, test } from 'vitest';
import { lookAtStoppedCover } from '@/lib/members/reconcile/task';
import { db } from '@/lib/platform/db';
import { retryNow } from '@/lib/staff/desk/retry';
import { ALERTS, DESK, useBridge } from '../../support/bridge';
import { covering, dayAt, invent, letWritesSettle, problemOf } from '../../support/people';
import { seedEnrolled, sweep } from './support';

const bridge = useBridge();
const PAT = invent('Pat');
const mindbody = () => bridge.sandbox.mindbody;
const day = (days) => dayAt(bridge.sandbox, days);
const cover = (client) => covering(bridge.sandbox, client);
const outcomes = async () => (await sweep()).items.map(({ outcome }) => outcome);
const rowReads = () =>
  bridge.sandbox.calls.list
    .filter((call) => call.endpoint === 'client/clientcontracts')
    .map((call) => [call.query['request.clientId']].flat()[0]);

/** With one row, and long enough ago for a read to be believed. */
async function enrolled() {
  mindbody().options.phantomRow = false;
  const { id, member, client } = await bridge.enroll(PAT);
  await letWritesSettle();
  return { id, member, client, row: client.contracts[0] };
}

test('a contract that ran out is bought again, once', async () => {
  const { client, row } = await enrolled();
  Object.assign(row, { StartDate: `${day(-400)}T00:00:00`, EndDate: `${day(-35)}T00:00:00` });

  expect([await outcomes(), await outcomes()]).toEqual([['kept'], ['kept']]);
  expect([cover(client), mindbody().purchases.length, mindbody().terminations]).toEqual([[101], 2, []]);
});

test.each([
  ['deleted the contract', ({ row }) => mindbody().deleteRow(row), 'studio_removed', 'staff'],
  ['ended the contract', ({ row }) => mindbody().endRow(row), 'studio_removed', 'the member'],
  [
    'deactivated the client',
    ({ client }) => mindbody().deactivateClient(client),
    'studio_deactivated',
    'staff',
  ],
])(
  'when the studio %s, sweeps list it, until it is asked for again',
  async (_name, change, problem, asker) => {
    const member = await enrolled();
    change(member);
    expect([await outcomes(), await outcomes(), await problemOf(member.id)]).toEqual([
      ['needs_look'],
      ['needs_look'],
      problem,
    ]);
    expect(mindbody().purchases).toHaveLength(1);

    await (asker === 'staff' ? retryNow(DESK, member.id) : bridge.submit(PAT.email));
    expect((await bridge.settled(member.id, 'mb_success')).problemCode).toBeNull();
    expect([member.client.Active, cover(member.client), await outcomes()]).toEqual([true, [101], ['kept']]);
  },
);

test('two contracts are listed and left, until the studio ends one', async () => {
  const { id, client } = await enrolled();
  const second = mindbody().addContractRow(client);
  expect([await outcomes(), await problemOf(id), cover(client)]).toEqual([
    ['needs_look'],
    'two_contracts',
    [101, 101],
  ]);

  mindbody().endRow(second);
  expect([await outcomes(), await problemOf(id)]).toEqual([['kept'], null]);
});

test('someone who asks while an end is in sight gets nothing until the cover ends, and a contract then', async () => {
  const { id, client, row } = await enrolled();
  mindbody().endRow(row, day(20));
  await bridge.submit(PAT.email);
  await bridge.settled(id, 'mb_success');
  expect([mindbody().purchases.length, (await db().person.findFirst()).coverStopsOn]).toEqual([1, day(20)]);

  bridge.sandbox.passDays(22);
  await db().person.updateMany({ data: { coverStopsOn: day(-2), rowsReadAt: new Date(0) } });
  await lookAtStoppedCover();
  await bridge.settled(id, 'mb_success');
  expect([mindbody().purchases.length, cover(client)]).toEqual([2, [101]]);
});

test('a contract that starts on a set later day is bought once', async () => {
  mindbody().changeContract(101, {
    ClientsChargedOn: 'SpecificDate',
    ClientsChargedOnSpecificDate: `${day(10)}T00:00:00`,
  });
  const { id } = await bridge.enroll(PAT);
  await letWritesSettle();
  await bridge.submit(PAT.email);
  await bridge.settled(id, 'mb_success');

  expect([await outcomes(), mindbody().purchases.length, mindbody().terminations]).toEqual([['kept'], 1, []]);
});

test('a client is followed through a new id and a merge', async () => {
  const { id, client } = await enrolled();
  mindbody().options.uniqueIdWins = false;
  mindbody().addClient({
    Id: client.Id,
    FirstName: 'Sasha',
    LastName: 'Stranger',
    Email: 'sasha@example.com',
  });
  mindbody().renumberClient(client, 'NEW-1');
  expect([await outcomes(), (await bridge.settled(id, 'mb_success')).mindbodyClientId]).toEqual([
    ['kept'],
    'NEW-1',
  ]);

  const kept = mindbody().addClient({ FirstName: 'Pat', LastName: 'Sample', Email: PAT.email });
  mindbody().mergeClient(client, kept);
  expect([await outcomes(), (await bridge.settled(id, 'mb_success')).mindbodyClientId]).toEqual([
    ['kept'],
    kept.Id,
  ]);
  expect(mindbody().purchases).toHaveLength(1);
});

test('sweeps read the longest unread, up to the setting, and everyone whose cover is about to stop', async () => {
  bridge.configure({ SWEEP_MINDBODY_READS: '2' });
  const ids = (await seedEnrolled(bridge.sandbox, 5)).map(({ client }) => client.Id);
  mindbody().endRow(mindbody().clients[0].contracts[0], day(5));
  await sweep();
  expect(rowReads().sort()).toEqual(ids.slice(0, 2));

  bridge.sandbox.calls.clear();
  await sweep();
  expect(rowReads().sort()).toEqual([ids[0], ids[2], ids[3]]);
});

test.each([
  ['200 ids a call', Number.POSITIVE_INFINITY, 1],
  ['fewer, behind a gateway that refuses a long address', 2048, 3],
])(
  'a contract that grants a membership is screened with %s, and only those who lack it are read',
  async (_name, maxUrlLength, calls) => {
    mindbody().changeContract(101, { AssignsMembershipId: 7 });
    mindbody().options.maxUrlLength = maxUrlLength;
    const { client } = (await seedEnrolled(bridge.sandbox, 90))[70];
    mindbody().deleteRow(client.contracts[0]);

    expect((await sweep()).summary).toContain('kept=89 needs_look=1');
    expect([rowReads(), bridge.sandbox.calls.count('mindbody', 'client/activeclientsmemberships')]).toEqual([
      [client.Id],
      calls,
    ]);
  },
);

test('while Mindbody is down, a sweep that ends nobody still finishes', async () => {
  await seedEnrolled(bridge.sandbox, 3);
  bridge.sandbox.faults.add({ vendor: 'mindbody', status: 503 });
  expect((await sweep()).summary).toContain('errors=0 kept=3');
});

test('a leaver’s row with a termination date far off is ended today, and a past row is left alone', async () => {
  const [{ memberId, client }] = await seedEnrolled(bridge.sandbox, 1);
  const [row] = client.contracts;
  mindbody().endRow(row, day(200));
  mindbody().addContractRow(client, { StartDate: '2019-01-01', EndDate: '2019-12-31' });
  bridge.sandbox.abc.cancelMember(memberId);

  expect([await outcomes(), mindbody().terminations]).toMatchObject([
    ['terminated'],
    [{ rowId: row.Id, date: day(0) }],
  ]);
});

test('a refused row stops no other, and they are not ended while it covers', async () => {
  const [{ memberId, client }] = await seedEnrolled(bridge.sandbox, 1);
  mindbody().options.terminateAgain = false;
  mindbody().endRow(client.contracts[0], day(200));
  const later = mindbody().addContractRow(client, { StartDate: '2098-01-02', EndDate: '2099-01-01' });
  bridge.sandbox.abc.cancelMember(memberId);

  expect([await outcomes(), mindbody().terminations]).toMatchObject([['failed'], [{ rowId: later.Id }]]);
  await bridge.settled(1, 'mb_success');
});

test.each([
  ['payer', 1],
  ['client', 2],
])('a row that someone else pays for is ended where Mindbody wants the %s', async (terminateAs, calls) => {
  const [{ memberId, client }] = await seedEnrolled(bridge.sandbox, 1);
  const payer = mindbody().addClient({ FirstName: 'Parent', LastName: 'Payer', Email: 'payer@example.com' });
  client.contracts[0].PayerClientId = payer.UniqueId;
  mindbody().options.terminateAs = terminateAs;
  bridge.sandbox.abc.cancelMember(memberId);

  expect([await outcomes(), bridge.sandbox.calls.count('mindbody', 'client/terminatecontract')]).toEqual([
    ['terminated'],
    calls,
  ]);
});

test('a login that may not end contracts is named as such, and is no outage', async () => {
  const [{ memberId }] = await seedEnrolled(bridge.sandbox, 1);
  mindbody().options.mayTerminate = false;
  bridge.sandbox.abc.cancelMember(memberId);

  expect((await sweep()).items).toMatchObject([
    { outcome: 'failed', reason: expect.stringContaining('may not end contracts') },
  ]);
  expect(await bridge.mailTo(ALERTS)).toMatchObject([{ subject: expect.stringContaining('1 failed') }]);
});

test('a list whose last page names itself is read, and one that fails midway replaces nothing', async () => {
  bridge.configure({ SWEEP_MINDBODY_READS: '0', JOB_RETRY_LIMIT: '0' });
  const { abc, faults } = bridge.sandbox;
  Object.assign(abc.options, { lastNextPage: 'same', repeatRowsBetweenPages: true });
  const members = Array.from({ length: 1002 }, (_, n) => abc.addMember(invent(`Member${n}`)));
  await sweep();
  expect(await db().abcRecord.count({ where: { listed: true } })).toBe(1002);

  abc.cancelMember(members[0].memberId);
  abc.updateMember(members[1].memberId, { personal: { email: 'changed@example.com' } });
  faults.add({ vendor: 'abc', status: 500, match: (call) => call.url.includes('page=2') });
  await sweep();
  expect(await db().abcRecord.count({ where: { listed: true, email: { startsWith: 'member' } } })).toBe(1002);
});
