import { expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { db } from '@/lib/platform/db';
import { adoptOlderBridge } from '@/lib/runs/adopt';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { sweepToEnd } from '@/lib/runs/sweep/run-to-end';
import { eraseMember } from '@/lib/staff/desk/erase';
import { retryNow } from '@/lib/staff/desk/retry';
import { ADMIN, DESK, useBridge } from '@/tests/support/bridge';
import { enrolledEarlier, holdsContract, olderBridge } from './support';

const bridge = useBridge();

const EMAIL = 'morgan@example.com';
const sweep = async () => (await sweepToEnd({ dryRun: false, onProgress() {} })).summary;
const earlier = (email = EMAIL) => enrolledEarlier(bridge.sandbox, email);

async function adopt(...rows) {
  const source = await olderBridge(rows.map((row) => ({ email: EMAIL, ...row })));
  return { ...source, ...(await adoptOlderBridge(source.url)) };
}

test('a sweep ends the contract of an adopted member who left, wherever its id was kept', async () => {
  const [stays, nested, unnamed] = ['a', 'b', 'c'].map((name) => earlier(`${name}@example.com`));
  const other = bridge.sandbox.mindbody.addContractRow(nested.client, { ContractID: 555 });
  const paid = bridge.sandbox.mindbody.addContractRow(nested.client, { ContractID: 999 });
  const withoutId = ({ payload }) => ({ ...payload, mindbody_contract_id: undefined });
  await adopt(
    { email: 'a@example.com', response_payload: stays.payload },
    {
      email: 'B@example.com',
      response_payload: {
        ...withoutId(nested),
        mindbody_client_id: Number(nested.client.Id),
        mindbody_contract_purchase: { ContractId: 555 },
      },
    },
    { email: 'c@example.com', club: '01001', response_payload: withoutId(unnamed) },
  );
  expect(bridge.sandbox.calls.list).toEqual([]);
  for (const { member } of [nested, unnamed]) bridge.sandbox.abc.cancelMember(member.memberId);

  expect(await sweep()).toContain('checked=3 terminated=2 errors=0');
  expect([stays.client, unnamed.client].map(holdsContract)).toEqual([true, false]);
  expect([other.TerminationDate, paid.TerminationDate]).toEqual([expect.any(String), null]);
});

test('another run undoes neither a termination nor an erasure', async () => {
  const { member, payload } = earlier();
  const source = await adopt({ response_payload: payload });
  bridge.sandbox.abc.cancelMember(member.memberId);
  await sweep();

  await source.query(`UPDATE intake_attempts SET updated_at = updated_at + interval '1 day'`);
  expect((await adoptOlderBridge(source.url)).counts).toMatchObject({ merged: 1 });
  expect(await findAttempt(1)).toMatchObject({ status: 'terminated', problemCode: null });

  await eraseMember(ADMIN, 1);
  await adoptOlderBridge(source.url);
  expect(await db().intakeAttempt.count({ where: { email: EMAIL } })).toBe(0);
});

test('a row that the older bridge changed after our termination goes to staff', async () => {
  const { id, member, client } = await bridge.enroll({ email: EMAIL });
  await endMembership(ADMIN, id);
  await bridge.settled(id, 'terminated');
  const response_payload = { abc_member_id: member.memberId, mindbody_client_id: client.Id };
  await adopt({ response_payload, updated_at: new Date(Date.now() + 60_000).toISOString() });
  expect(await findAttempt(id)).toMatchObject({ status: 'needs_review', problemCode: 'may_hold_contract' });
});

test('a first run respects a termination whose attempt has been pruned', async () => {
  const { id, member, client } = await bridge.enroll({ email: EMAIL });
  await endMembership(ADMIN, id);
  await bridge.settled(id, 'terminated');
  await db().intakeAttempt.deleteMany();
  await adopt({ response_payload: { abc_member_id: member.memberId, mindbody_client_id: client.Id } });
  expect(await db().intakeAttempt.findMany()).toMatchObject([{ status: 'terminated' }]);
});

test('a member whom this bridge has enrolled stays as they are', async () => {
  const { id, member } = await bridge.enroll({ email: EMAIL });
  const { responsePayload } = await findAttempt(id);
  await adopt({ status: 'ineligible', response_payload: { abc_member_id: member.memberId } });
  expect(await db().intakeAttempt.findMany()).toMatchObject([{ status: 'mb_success', responsePayload }]);
});

test('a member who is being enrolled is left for the next run', async () => {
  await bridge.stopWorker();
  const { payload } = earlier();
  const { id } = await bridge.submit(EMAIL);
  const source = await adopt({ response_payload: payload });
  expect(source.leftOut).toMatchObject([{ email: EMAIL, why: 'busy' }]);

  await bridge.startWorker();
  await bridge.settled(id, 'mb_success');
  expect((await adoptOlderBridge(source.url)).counts).toMatchObject({ merged: 1 });
});

test('without an ABC id the sweep only lists a member, until the desk signs them up again', async () => {
  const { member, client } = earlier();
  await adopt({ response_payload: { mindbody_client_id: client.Id } });
  await sweep();
  expect(await db().runItem.findMany()).toMatchObject([{ outcome: 'needs_look' }]);

  await bridge.submit(EMAIL, { source: 'desk', actor: DESK.email });
  expect(await bridge.settled(1, 'mb_success')).toMatchObject({ abcMemberId: member.memberId });
  expect(bridge.sandbox.mindbody.purchases).toEqual([]);
  expect(await bridge.mailTo(EMAIL)).toEqual([]);
});

test('may hold a contract, and qualifies: Retry now enrolls them on the contract that they have', async () => {
  await adopt({ status: 'mb_failed', response_payload: earlier().payload });
  await retryNow(DESK, 1);
  expect(await bridge.settled(1, 'mb_success')).toMatchObject({ problemCode: null });
  expect(bridge.sandbox.mindbody.purchases).toEqual([]);
  expect(await bridge.mailTo(EMAIL)).toEqual([]);
});

test.each(['cancelMember', 'removeMember'])(
  'may hold a contract, after %s: stays listed through Retry now, and an admin ends it',
  async (leave) => {
    const { member, client, payload } = earlier();
    bridge.sandbox.abc[leave](member.memberId);
    await adopt({ status: 'ineligible', response_payload: payload });
    await retryNow(DESK, 1);
    expect(await bridge.settled(1, 'needs_review')).toMatchObject({ problemCode: 'may_hold_contract' });

    await endMembership(ADMIN, 1);
    expect(await bridge.settled(1, 'terminated')).toMatchObject({ problemCode: null });
    expect(holdsContract(client)).toBe(false);
  },
);

test('ending a member’s second client leaves their first alone', async () => {
  const [first, second] = [earlier(), earlier('former@example.com')];
  await adopt(
    { response_payload: first.payload, updated_at: '2025-06-01' },
    {
      email: 'MORGAN@example.com',
      response_payload: { ...first.payload, mindbody_client_id: second.client.Id },
    },
  );
  await retryNow(DESK, 2);
  expect(await bridge.settled(2, 'needs_review')).toMatchObject({ problemCode: 'may_hold_contract' });
  await endMembership(ADMIN, 2);
  await bridge.settled(2, 'terminated');
  await bridge.settled(1, 'mb_success');
  expect([first.client, second.client].map(holdsContract)).toEqual([true, false]);
  expect(await bridge.mailTo(EMAIL)).toEqual([]);
});

test('ending a listed record whose client has since enrolled through another club keeps the contract', async () => {
  const { client, payload } = earlier();
  await adopt({ status: 'failed', response_payload: payload });
  const { id } = await bridge.enroll({ email: EMAIL, club: '1002' });
  await endMembership(ADMIN, 1);
  await bridge.settled(1, 'terminated');
  expect(await findAttempt(id)).toMatchObject({ status: 'mb_success', mindbodyClientId: client.Id });
  expect(holdsContract(client)).toBe(true);
});

test('a listed record whose client Mindbody no longer has can be closed', async () => {
  await adopt({ status: 'failed', response_payload: { mindbody_client_id: '404' } });
  await endMembership(ADMIN, 1);
  expect(await bridge.settled(1, 'terminated')).toMatchObject({ problemCode: null });
});

test('Retry now settles what the older bridge left unfinished', async () => {
  bridge.sandbox.abc.addMember({ email: EMAIL });
  await adopt({ status: 'enqueued' }, { email: 'nobody@example.com', status: 'pending' });
  for (const id of [1, 2]) await retryNow(DESK, id);
  await bridge.settled(1, 'mb_success');
  expect(await bridge.settled(2, 'member_missing')).toMatchObject({ problemCode: null });
});
