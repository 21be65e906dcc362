import { expect, test } from 'vitest';
import { storyOf } from '@/app/(member)/status/[token]/story';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { statusLabel } from '@/lib/members/attempts/status';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { syncClubs } from '@/lib/runs/sync/sync';
import { dismissProblem } from '@/lib/staff/desk/follow-up';
import { retryNow } from '@/lib/staff/desk/retry';
import { findConcerns } from '@/lib/staff/overview/attention';
import { bridgeHealth } from '@/lib/staff/overview/health';
import { listInNotice } from '@/lib/staff/overview/in-notice';
import { closeMendedProblems } from '@/lib/staff/overview/mended';
import { saveSettings } from '@/lib/staff/settings/save';
import { plans } from '@/sandbox/demo/members';
import { sweep } from '@/tests/runs/sweep/support';
import { ADMIN, DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();

const email = 'morgan@example.com';
const lines = async () =>
  (await findConcerns(await settings(), await bridgeHealth())).map(({ key }) => key.replace(/_\d+$/, ''));
const refuse = (endpoint, vendor = 'mindbody') =>
  bridge.sandbox.faults.add({ vendor, endpoint, status: 400 });
const ACTIVE = {
  personal: { isActive: 'true', memberStatus: 'Active' },
  agreement: { nextDueAmount: '59.99' },
};

test.each([
  ['mindbody', 'client/addclient', 'mb_failed', 'mb_success'],
  ['abc', 'members/personals', 'upstream_error', 'member_missing'],
])('a refusal by %s goes when they enroll at their other club', async (vendor, endpoint, failed, closed) => {
  const { abc, mindbody } = bridge.sandbox;
  abc.addMember({ email });
  const refusal = refuse(endpoint, vendor);
  const { id } = await bridge.submit(email);
  await bridge.settled(id, failed);
  await closeMendedProblems();
  expect(await lines()).toEqual([`${vendor}_refused`]);

  refusal.remove();
  await bridge.enroll({ email, club: '1002' });
  expect(await lines()).toEqual([]);
  await closeMendedProblems();
  expect(await bridge.settled(id, closed)).toMatchObject({ problemCode: null });
  expect(mindbody.purchases).toHaveLength(1);
  expect(mindbody.clients).toMatchObject([{ passwordResets: 1 }]);
});

test('a relative’s enrollment mends nothing', async () => {
  const refusal = refuse('members/personals', 'abc');
  await bridge.settled((await bridge.submit(email, { firstName: 'Sam' })).id, 'upstream_error');
  refusal.remove();
  await bridge.enroll({ email, club: '1002', firstName: 'Pat' });
  expect(await lines()).toEqual(['abc_refused']);
});

test.each([
  ['a later sweep', () => sweep(), 'mb_success'],
  ['an ending', (id) => endMembership(ADMIN, id), 'terminated'],
])('a failure of someone who is enrolled goes with %s, and not with a preview', async (_, mend, status) => {
  const { id } = await bridge.enroll({ email });
  const refusal = refuse(undefined);
  await retryNow(DESK, id);
  await expect.poll(lines).toEqual(['mindbody_refused']);
  refusal.remove();
  await sweep({ dryRun: true });
  expect(await lines()).toEqual(['mindbody_refused']);

  await mend(id);
  await expect.poll(lines).toEqual([]);
  await closeMendedProblems();
  expect(await bridge.settled(id, status)).toMatchObject({ problemCode: null });
});

test.each([
  ['a later sweep', () => sweep()],
  ['an ending by hand', ({ id }) => endMembership(ADMIN, id)],
  [
    'qualifying again',
    ({ member }) => {
      bridge.sandbox.abc.updateMember(member.memberId, ACTIVE);
      return bridge.submit(email);
    },
  ],
])('a sweep’s failure counts once, and goes with %s', async (_, mend) => {
  const enrolled = await bridge.enroll({ email });
  bridge.sandbox.abc.cancelMember(enrolled.member.memberId);
  const refusal = refuse('client/terminatecontract');
  await sweep();
  await sweep();
  expect(await lines()).toEqual(['failed']);
  refusal.remove();
  await mend(enrolled);
  await expect.poll(lines).toEqual([]);
});

test('an admin’s failed ending outlasts a sweep that keeps the member', async () => {
  const { id } = await bridge.enroll({ email });
  const refusal = refuse('client/terminatecontract');
  await endMembership(ADMIN, id);
  await expect.poll(lines).toEqual(['failed']);
  refusal.remove();
  await sweep();
  expect(await lines()).toEqual(['failed']);
  await endMembership(ADMIN, id);
  await expect.poll(lines).toEqual([]);
});

test('a doubt goes when a sync settles it, and a hold when its members are ended by hand', async () => {
  const { abc } = bridge.sandbox;
  const { id, member } = await bridge.enroll({ email });
  abc.updateMember(member.memberId, plans.frozen);
  await sweep();
  expect(await lines()).toEqual(['needs_look']);
  abc.updateMember(member.memberId, ACTIVE);
  await syncClubs({ full: true });
  expect(await lines()).toEqual([]);

  await saveSettings(ADMIN, { holdMembers: '0' });
  abc.cancelMember(member.memberId);
  await sweep();
  expect(await lines()).toEqual(['held']);
  await endMembership(ADMIN, id);
  await expect.poll(lines).toEqual([]);
});

test('what a sweep found in Mindbody leaves no doubt behind when it is mended', async () => {
  const { id, client } = await bridge.enroll({ email });
  bridge.sandbox.mindbody.deactivateClient(client);
  await sweep();
  expect(await lines()).toEqual(['studio_deactivated']);
  await retryNow(DESK, id);
  await expect.poll(lines).toEqual([]);
});

test('a club’s alarm and its unanswered requests go with the club', async () => {
  bridge.sandbox.faults.add({ vendor: 'abc', status: 401 });
  await bridge.submit(email);
  await db().intakeAttempt.create({
    data: { club: '1001', email: 'b@example.com', status: 'upstream_error', problemCode: 'abc_refused' },
  });
  await expect.poll(lines).toEqual(['abc_trouble', 'abc_refused']);
  await saveSettings(ADMIN, { clubs: '1002:Lakeside' });
  expect(await lines()).toEqual([]);
  expect((await bridgeHealth()).vendors[0].state).toBe('ok');
});

test('a dismissed refusal is never called “not found”, until ABC says so', async () => {
  const refusal = refuse('members/personals', 'abc');
  const { id } = await bridge.submit(email);
  const words = async () => {
    const attempt = await findAttempt(id);
    const label = statusLabel(attempt.status, attempt.responsePayload.closed_unanswered);
    return [attempt.status, label, storyOf(attempt, await settings()).title];
  };
  await bridge.settled(id, 'upstream_error');
  await dismissProblem(DESK, id);
  expect(await lines()).toEqual([]);
  expect(await words()).toEqual(['member_missing', 'Closed, not checked', 'This request was closed']);

  refusal.remove();
  await bridge.submit(email);
  expect(await words()).toEqual([
    'member_missing',
    'Not found at the gym',
    'We could not find you at that club',
  ]);
});

test('a member is in notice until they qualify again', async () => {
  const { abc } = bridge.sandbox;
  await saveSettings(ADMIN, { graceDays: '7' });
  const { id, member } = await bridge.enroll({ email });
  abc.cancelMember(member.memberId);
  await sweep();
  expect(await listInNotice(5)).toMatchObject({ total: 1, rows: [{ attemptId: id, lowerPlan: null }] });
  abc.updateMember(member.memberId, ACTIVE);
  await sweep();
  expect(await listInNotice(5)).toEqual({ total: 0, rows: [] });
});
