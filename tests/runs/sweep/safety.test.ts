import { expect, test } from 'vitest';
import { setWritesPaused } from '@/lib/members/writes/pause';
import { db } from '@/lib/platform/db';
import { approveHold, discardHold, retryFailedItems } from '@/lib/runs/sweep/staff-actions';
import { startSweep } from '@/lib/runs/sweep/start';
import { exemptMember } from '@/lib/staff/desk/exemptions';
import { saveSettings } from '@/lib/staff/settings/save';
import { ADMIN, ALERTS, DESK, useBridge } from '@/tests/support/bridge';
import { itemsOf, openRows, seedEnrolled, sweep } from './support';

const bridge = useBridge({ env: { SWEEP_MINDBODY_READS: '0' } });
const callsAboutClients = () =>
  bridge.sandbox.calls.list.filter((call) => call.endpoint.startsWith('client/'));
const TAYLOR = { email: 'taylor@example.com', firstName: 'Taylor', lastName: 'Twoclubs' };
const cancel = (people) => people.map(({ memberId }) => bridge.sandbox.abc.cancelMember(memberId));
const outcomes = (items) => items.map((item) => item.outcome);
const finished = (id) =>
  expect.poll(async () => (await db().run.findUnique({ where: { id } })).status).toBe('finished');

async function enrollThroughTwoClubs() {
  return [await bridge.enroll({ ...TAYLOR, club: '1001' }), await bridge.enroll({ ...TAYLOR, club: '1002' })];
}

test('unsure, missing and exempted members keep the contract, with no call about their clients and no email', async () => {
  const [, frozen, missing, exempt] = await seedEnrolled(bridge.sandbox, 4);
  bridge.sandbox.abc.updateMember(frozen.memberId, {
    personal: { memberStatus: 'Freeze' },
    agreement: { nextDueAmount: '0' },
  });
  bridge.sandbox.abc.removeMember(missing.memberId);
  cancel([exempt]);
  await exemptMember(DESK, 4, 'Founding member');

  const { items, run } = await sweep();
  expect([run.status, ...outcomes(items)]).toEqual(['finished', 'kept', 'needs_look', 'needs_look', 'kept']);
  expect(callsAboutClients()).toEqual([]);
  expect(await bridge.mailTo(ALERTS)).toEqual([]);
});

test('a preview changes nothing', async () => {
  cancel((await seedEnrolled(bridge.sandbox, 2)).slice(1));

  const { summary } = await sweep({ dryRun: true });
  expect(summary).toBe(
    'checked=2 terminated=0 errors=0 kept=1 needs_look=0 held=0 skipped=0 would_terminate=1',
  );
  expect(bridge.sandbox.calls.count('mindbody')).toBe(0);
  expect([await db().event.count(), await db().outboxMail.count()]).toEqual([0, 0]);
});

test.each([
  ['refuses', { status: 401 }],
  ['keeps failing for', { status: 500 }],
  ['cannot be reached for', { status: 503 }],
])('when ABC %s one club, the other goes on and the digest names both', async (_name, fault) => {
  await seedEnrolled(bridge.sandbox, 3);
  cancel(await seedEnrolled(bridge.sandbox, 1, { club: '1002' }));
  bridge.sandbox.faults.add({ vendor: 'abc', match: (call) => call.url.includes('/1001/'), ...fault });

  const { summary, run } = await sweep();
  expect([summary, run.status]).toEqual([
    expect.stringMatching(/^checked=1 terminated=1 errors=3 /),
    'finished_with_errors',
  ]);
  const digests = (await bridge.mailTo(ALERTS)).filter((mail) => mail.subject.includes('sweep'));
  expect(digests).toMatchObject([{ text: expect.stringMatching(/Downtown.*Lakeside/s) }]);
});

test('a person who qualifies through another club keeps the contract until neither does', async () => {
  const [first, second] = await enrollThroughTwoClubs();
  cancel([first.member]);
  bridge.sandbox.calls.clear();
  expect((await sweep()).items).toMatchObject([
    { outcome: 'kept', reason: expect.stringContaining('Lakeside') },
    { outcome: 'kept' },
  ]);
  expect(callsAboutClients()).toEqual([]);

  cancel([second.member]);
  expect(outcomes((await sweep()).items)).toEqual(['terminated', 'terminated']);
  await Promise.all([first, second].map(({ id }) => bridge.settled(id, 'terminated')));
  expect(bridge.sandbox.mindbody.terminations).toHaveLength(2);
});

test('a person is known in both clubs although the studio changed their client id in between', async () => {
  const person = { email: 'taylor@example.com', firstName: 'Taylor', lastName: 'Twoclubs' };
  const first = await bridge.enroll(person);
  first.client.Id = 'renumbered';
  await bridge.enroll({ ...person, club: '1002' });
  cancel([first.member]);

  expect(outcomes((await sweep()).items)).toEqual(['kept', 'kept']);
  expect(openRows(first.client)).toHaveLength(2);
});

test('a person whose other club could not be checked is not terminated', async () => {
  const [first] = await enrollThroughTwoClubs();
  cancel([first.member]);
  bridge.sandbox.abc.options.deniedClubs.add('1002');

  expect(outcomes((await sweep()).items)).toEqual(['kept', 'failed']);
  expect(openRows(first.client)).toHaveLength(2);
});

test.each([
  [10, 12, 'finished'],
  [11, 55, 'finished'],
  [11, 54, 'waiting'],
])('when %i of %i would lose it, the run is %s', async (losing, enrolled, status) => {
  cancel((await seedEnrolled(bridge.sandbox, enrolled)).slice(0, losing));

  expect((await sweep()).run.status).toBe(status);
  expect(bridge.sandbox.mindbody.terminations).toHaveLength(status === 'finished' ? losing : 0);
});

async function holdThree() {
  await saveSettings(ADMIN, { holdMembers: '2' });
  const people = await seedEnrolled(bridge.sandbox, 3);
  cancel([...people, ...(await seedEnrolled(bridge.sandbox, 1, { club: '1002' }))]);
  const { run, items } = await sweep();
  expect(outcomes(items)).toEqual(['held', 'held', 'held', 'terminated']);
  return { run, people };
}

test('an admin approves a hold, and its members are checked with ABC again', async () => {
  const { run, people } = await holdThree();
  expect(await bridge.mailTo(ALERTS)).toMatchObject([{ subject: expect.stringContaining('3 held') }]);
  bridge.sandbox.abc.updateMember(people[1].memberId, {
    personal: { isActive: 'true', memberStatus: 'Active' },
    agreement: { nextDueAmount: '59.99' },
  });

  await expect(approveHold(DESK, run.id, '1001')).rejects.toThrow(/admin/i);
  await approveHold(ADMIN, run.id, '1001');
  await finished(run.id);
  expect(outcomes(await itemsOf(run.id))).toEqual(['terminated', 'kept', 'terminated', 'terminated']);
});

test.each([
  ['discarded', (run) => discardHold(ADMIN, run.id, '1001')],
  ['overtaken by a newer sweep', () => sweep()],
])('a hold that is %s ends nothing, and can no longer be approved', async (_name, settle) => {
  const { run, people } = await holdThree();
  await settle(run);

  await finished(run.id);
  await expect(approveHold(ADMIN, run.id, '1001')).rejects.toThrow('Nothing is held');
  expect(people.flatMap(({ client }) => openRows(client))).toHaveLength(3);
});

test('members retried after their club’s hold was discarded are held too', async () => {
  await saveSettings(ADMIN, { holdMembers: '2' });
  const people = await seedEnrolled(bridge.sandbox, 6);
  cancel(people.slice(0, 2));
  for (const { memberId } of people.slice(2))
    bridge.sandbox.abc.updateMember(memberId, { agreement: { nextDueAmount: '9.99' } });
  bridge.sandbox.faults.add({
    vendor: 'abc',
    status: 400,
    times: 1,
    match: (call) => call.url.includes('memberIds'),
  });
  const { run } = await sweep();
  await discardHold(ADMIN, run.id, '1001');

  await retryFailedItems(DESK, run.id);
  await expect.poll(async () => outcomes(await itemsOf(run.id)).slice(0, 2)).toEqual(['held', 'held']);
  expect(bridge.sandbox.mindbody.terminations).toEqual([]);
});

test('after a long pause, ABC is asked again before anything is ended', async () => {
  const [person] = await seedEnrolled(bridge.sandbox, 1);
  cancel([person]);
  await setWritesPaused(DESK, true);
  const runId = await startSweep('test', { dryRun: false });
  await expect.poll(async () => outcomes(await itemsOf(runId))).toEqual(['ending']);

  await db().runItem.updateMany({ data: { checkedAt: new Date(0) } });
  bridge.sandbox.abc.updateMember(person.memberId, {
    personal: { isActive: 'true', memberStatus: 'Active' },
    agreement: { nextDueAmount: '59.99' },
  });
  await setWritesPaused(DESK, false);
  await finished(runId);
  expect(outcomes(await itemsOf(runId))).toEqual(['kept']);
});

test('3,000 members in 3 clubs take 2 ABC calls a club, and Mindbody hears only of those who lose it', async () => {
  bridge.configure({ CLUBS: '1001,1002,1003' });
  const leavers = [];
  for (const club of ['1001', '1002', '1003']) {
    bridge.sandbox.abc.addClub(club, `Club ${club}`);
    leavers.push((await seedEnrolled(bridge.sandbox, 1000, { club }))[234]);
  }
  cancel(leavers);

  expect((await sweep()).summary).toMatch(/^checked=3000 terminated=3 errors=0 /);
  expect(bridge.sandbox.calls.count('abc')).toBe(6);
  const named = bridge.sandbox.calls.list.flatMap(
    (call) => call.body?.ClientId ?? call.query['request.clientId'] ?? [],
  );
  expect(new Set(named)).toEqual(new Set(leavers.map(({ client }) => client.Id)));
});
