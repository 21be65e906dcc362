import { expect, test } from 'vitest';
import { BRIDGE } from '@/lib/platform/audit';
import { db } from '@/lib/platform/db';
import { driveRun } from '@/lib/runs/engine/advance';
import { sweepDriver } from '@/lib/runs/sweep/driver';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { approveHold } from '@/lib/runs/sweep/staff-actions';
import { startSweep } from '@/lib/runs/sweep/start';
import { endDueNotices } from '@/lib/runs/sweep/start-check';
import { readableDay } from '@/lib/values/days';
import { ADMIN, useBridge } from '../../support/bridge';
import { covering, dayAt, ENOUGH, invent, LOW } from '../../support/people';
import { itemsOf, seedEnrolled, sweep, twoPlans } from './support';

const bridge = useBridge();
const PAT = invent('Pat');
const PLATINUM = { agreement: { membershipType: 'Platinum' } };
const abc = () => bridge.sandbox.abc;
const cover = (client) => covering(bridge.sandbox, client);
const outcomes = async () => (await sweep()).items.map(({ outcome }) => outcome);
const finish = async (runId) => {
  await driveRun(runId, sweepDriver, async () => {});
  return (await itemsOf(runId)).map(({ outcome }) => outcome);
};

async function whenNoticeRunsOut() {
  await db().person.updateMany({
    where: { noticeEndsOn: { not: null } },
    data: { noticeEndsOn: dayAt(bridge.sandbox, 0) },
  });
  await endDueNotices();
  return finish((await db().run.findFirst({ where: { kind: 'check' }, orderBy: { id: 'desc' } })).id);
}

test('a move up buys first, and a failure before the old contract ends is mended without buying again', async () => {
  const { PLANS, top } = twoPlans(bridge.sandbox);
  bridge.configure({ PLANS });
  const { id, member, client } = await bridge.enroll(PAT);
  abc().updateMember(member.memberId, PLATINUM);
  const fault = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/terminatecontract',
    status: 400,
  });
  expect([await outcomes(), cover(client)]).toEqual([['failed'], [101, top]]);

  fault.remove();
  expect([await outcomes(), await outcomes(), cover(client)]).toEqual([['moved'], ['kept'], [top]]);
  expect((await bridge.settled(id, 'mb_success')).responsePayload.mindbody_contract_id).toBe(top);
  expect(await db().ledgerEntry.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { kind: 'bought', contractId: 101 },
    { kind: 'bought', contractId: top },
    { kind: 'ended', contractId: 101 },
  ]);
});

test('the old contract stays until the new one covers today', async () => {
  const starts = `${dayAt(bridge.sandbox, 5)}T00:00:00`;
  const { PLANS, top } = twoPlans(bridge.sandbox, {
    ClientsChargedOn: 'SpecificDate',
    ClientsChargedOnSpecificDate: starts,
  });
  bridge.configure({ PLANS });
  const { member, client } = await bridge.enroll(PAT);
  abc().updateMember(member.memberId, PLATINUM);
  await sweep();
  await sweep();
  expect([cover(client), bridge.sandbox.mindbody.purchases.length]).toEqual([[101], 2]);

  bridge.sandbox.passDays(5);
  await sweep();
  expect([cover(client), bridge.sandbox.mindbody.purchases.length]).toEqual([[top], 2]);
});

test('a move down has its notice, which asking again does not cut short', async () => {
  const { PLANS, top } = twoPlans(bridge.sandbox);
  bridge.configure({ PLANS, GRACE_DAYS: '10' });
  const { id, member, client } = await bridge.enroll({ ...PAT, ...PLATINUM });
  abc().updateMember(member.memberId, { agreement: { membershipType: 'Premier' } });
  expect(await outcomes()).toEqual(['in_notice']);
  await bridge.submit(PAT.email);
  await bridge.settled(id, 'mb_success');
  expect(cover(client)).toEqual([top]);

  expect([await whenNoticeRunsOut(), cover(client)]).toEqual([['moved'], [101]]);
  expect(await db().person.findFirst()).toMatchObject({ noticeEndsOn: null, contractId: 101 });
});

test('notice of a move down does not serve for an ending', async () => {
  const { PLANS, top } = twoPlans(bridge.sandbox);
  bridge.configure({ PLANS, GRACE_DAYS: '10' });
  const { member, client } = await bridge.enroll({ ...PAT, ...PLATINUM });
  abc().updateMember(member.memberId, { agreement: { membershipType: 'Premier' } });
  await sweep();
  abc().updateMember(member.memberId, LOW);

  expect([await whenNoticeRunsOut(), cover(client)]).toEqual([['in_notice'], [top]]);
  expect((await db().person.findFirst()).noticeEndsOn).toBe(dayAt(bridge.sandbox, 10));
});

test('a notice that ran out and waits for staff does not have the lists read again that day', async () => {
  bridge.configure({ GRACE_DAYS: '10' });
  const { member, client } = await bridge.enroll(PAT);
  abc().updateMember(member.memberId, LOW);
  await sweep();
  const { mindbody } = bridge.sandbox;
  mindbody.mergeClient(client, mindbody.addClient({ FirstName: 'Other', Email: 'other@example.com' }));

  expect([await whenNoticeRunsOut(), await endDueNotices()]).toEqual([['needs_look'], null]);
});

test('a sweep does not buy back what an admin ended, though the answer was lost', async () => {
  const { id, client } = await bridge.enroll(PAT);
  const fault = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/terminatecontract',
    status: 400,
  });
  const runId = await endMembership(ADMIN, id);
  await expect.poll(() => itemsOf(runId)).toMatchObject([{ outcome: 'failed' }]);
  fault.remove();
  for (const row of client.contracts) row.TerminationDate = row.StartDate;

  expect([await outcomes(), cover(client)]).toEqual([['terminated'], []]);
});

test('a move that an admin asked for is called off if it has become a move down', async () => {
  const { PLANS, top } = twoPlans(bridge.sandbox);
  bridge.configure({ PLANS });
  const { id, member, client } = await bridge.enroll({ ...PAT, ...PLATINUM });
  abc().updateMember(member.memberId, { agreement: { membershipType: 'Premier' } });
  await db().person.updateMany({ data: { movingFrom: top } });
  await bridge.submit(PAT.email);
  await bridge.settled(id, 'mb_success');

  expect([cover(client), (await db().person.findFirst()).movingFrom]).toEqual([[top], null]);
});

test('a leaver is told once why and when, and ends on that day unless they qualify again', async () => {
  bridge.configure({ GRACE_DAYS: '10' });
  const [leaver, returner] = await seedEnrolled(bridge.sandbox, 2);
  for (const { memberId } of [leaver, returner]) abc().updateMember(memberId, LOW);
  expect([await outcomes(), await outcomes(), await endDueNotices()]).toEqual([
    ['in_notice', 'in_notice'],
    ['in_notice', 'in_notice'],
    null,
  ]);
  const [notice, ...others] = await bridge.mailTo(leaver.email);
  expect([notice.subject, others]).toEqual([
    expect.stringContaining(readableDay(dayAt(bridge.sandbox, 10))),
    [],
  ]);
  expect(notice.text).toMatch(/You pay \$19\.99 monthly.*To keep it/s);

  abc().updateMember(returner.memberId, ENOUGH);
  expect(await whenNoticeRunsOut()).toEqual(['terminated', 'kept']);
  expect([cover(leaver.client), cover(returner.client)]).toEqual([[], [101]]);
  expect(await db().person.count({ where: { noticeEndsOn: { not: null } } })).toBe(0);
});

test.each([
  ['endings', '0', 'terminated'],
  ['notices', '10', 'in_notice'],
])(
  'small batches of %s add up to a hold, until it is approved or the schedule comes round',
  async (_name, GRACE_DAYS, outcome) => {
    bridge.configure({ GRACE_DAYS, SWEEP_HOLD_MEMBERS: '2', SWEEP_MINDBODY_READS: '0' });
    const people = await seedEnrolled(bridge.sandbox, 8);
    const leave = async (from, to, startedBy = 'desk@example.com') => {
      for (const { memberId } of people.slice(from, to)) abc().cancelMember(memberId);
      const runId = await startSweep(startedBy, { dryRun: false });
      await finish(runId);
      return {
        runId,
        got: (await itemsOf(runId))
          .filter(({ attemptId }) => attemptId > from && attemptId <= to)
          .map((item) => item.outcome),
      };
    };

    expect((await leave(0, 2)).got).toEqual([outcome, outcome]);
    const { runId, got } = await leave(2, 3);
    expect(got).toEqual(['held']);
    await approveHold(ADMIN, runId, '1001');
    await finish(runId);
    expect((await leave(3, 5)).got).toEqual([outcome, outcome]);
    expect((await leave(5, 7, BRIDGE)).got).toEqual([outcome, outcome]);
  },
);

test('a held member stays held through later sweeps, until they qualify again', async () => {
  bridge.configure({ SWEEP_HOLD_MEMBERS: '2', SWEEP_MINDBODY_READS: '0' });
  const people = await seedEnrolled(bridge.sandbox, 3);
  for (const { memberId } of people) abc().cancelMember(memberId);
  expect(await outcomes()).toEqual(['held', 'held', 'held']);

  for (const { memberId } of people.slice(1)) abc().updateMember(memberId, ENOUGH);
  expect(await finish(await startSweep(BRIDGE, { dryRun: false }))).toEqual(['held', 'kept', 'kept']);
  expect([
    await db().runItem.count({ where: { outcome: 'held' } }),
    bridge.sandbox.mindbody.terminations,
  ]).toEqual([1, []]);
});
