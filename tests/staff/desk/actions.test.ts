import { expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { requeueStuckAttempts } from '@/lib/members/attempts/recover';
import { db } from '@/lib/platform/db';
import { findRun } from '@/lib/runs/engine/run';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { startSweepFor } from '@/lib/runs/sweep/staff-actions';
import { enrollAtDesk } from '@/lib/staff/desk/enroll';
import { approveMember, exemptMember, removeExemption } from '@/lib/staff/desk/exemptions';
import { addNote, dismissProblem, resendPasswordReset } from '@/lib/staff/desk/follow-up';
import { countRetriable, retryMatching, retryNow } from '@/lib/staff/desk/retry';
import { storyOf } from '@/lib/staff/desk/story';
import { ADMIN, DESK, useBridge } from '@/tests/support/bridge';
import { auditOf, BASIC_PLAN, list, MORGAN, refuseNewClients, searchOf, submitted } from './support';

const bridge = useBridge();
const person = (firstName, more = {}) => ({
  email: `${firstName.toLowerCase()}@example.com`,
  firstName,
  ...more,
});
const story = async (id) => storyOf(await findAttempt(id));

async function sweep() {
  const runId = await startSweepFor(ADMIN, { dryRun: false });
  await expect.poll(() => findRun(runId)).toMatchObject({ status: 'finished' });
}

test('the desk enrolls in its own name, and names each field at fault', async () => {
  await expect(enrollAtDesk(DESK, { club: '9', email: 'morgan', phone: '1' })).rejects.toMatchObject({
    issues: [{ path: ['club'] }, { path: ['email'] }, { path: ['phone'] }],
  });
  bridge.sandbox.abc.addMember(MORGAN);
  const { attempt } = await enrollAtDesk(DESK, {
    club: '1001',
    email: ' Morgan@Example.com',
    phone: '(518) 555-0100',
  });
  expect(await bridge.settled(attempt.id, 'mb_success')).toMatchObject({ source: 'desk' });
  expect(await auditOf(attempt.id)).toEqual(['Signed up at the desk.']);
});

test('retrying a failure, even twice at once, buys one contract', async () => {
  const refusal = refuseNewClients(bridge);
  const { id } = await submitted(bridge, 'mb_failed');
  refusal.remove();
  await Promise.all([retryNow(DESK, id), retryNow(DESK, id)]);

  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ problemCode: null, errorMessage: null });
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
  expect(await auditOf(id)).toContain('Chose to retry.');
  await expect(retryNow(DESK, 999)).rejects.toThrow('no longer exists');
});

test('the story gives the time of the next try, and retrying brings it forward', async () => {
  bridge.configure({ JOB_RETRY_DELAY_SECONDS: '3600' });
  bridge.sandbox.abc.addMember(MORGAN);
  const outage = bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
  const { id } = await bridge.submit(MORGAN.email);

  const { upcoming } = await story(id);
  expect(upcoming).toMatchObject([{ title: 'Check with ABC', waitingFor: 'ABC is not answering' }]);
  expect(Date.parse(upcoming[0].at)).toBeGreaterThan(Date.now() + 60_000);
  expect(await countRetriable({})).toBe(1);
  outage.remove();
  await retryNow(DESK, id);
  await bridge.settled(id, 'mb_success');
});

test('retry all takes the failures that match the filter, and nobody else', async () => {
  const enrolled = await submitted(bridge, 'mb_success');
  const turnedDown = await submitted(bridge, 'ineligible', person('Bailey', BASIC_PLAN));
  const refusal = refuseNewClients(bridge);
  const failed = [];
  for (const fields of [person('Ann'), person('Bo'), person('Dismissed'), person('Far', { club: '1002' })])
    failed.push((await submitted(bridge, 'mb_failed', fields)).id);
  await dismissProblem(DESK, failed[2]);
  refusal.remove();

  const search = searchOf({ club: '1001' });
  expect([await countRetriable(search), await retryMatching(ADMIN, search)]).toEqual([2, 2]);
  for (const id of failed.slice(0, 2)) {
    await bridge.settled(id, 'mb_success');
    expect(await auditOf(id, ADMIN)).toEqual(['Chose to retry, along with others.']);
  }
  for (const id of [enrolled.id, turnedDown.id, ...failed.slice(2)])
    expect(await auditOf(id, ADMIN)).toEqual([]);
});

test('an approved member survives sweeps until an admin removes the exemption', async () => {
  const { id } = await submitted(bridge, 'ineligible', { ...MORGAN, ...BASIC_PLAN });
  await expect(approveMember(DESK, id, ' ')).rejects.toThrow('Enter a reason.');
  await expect(exemptMember(DESK, id, 'Too soon')).rejects.toThrow('Only an enrolled member');
  await approveMember(DESK, id, 'The owner’s guest');
  await bridge.settled(id, 'mb_success');
  await expect(approveMember(DESK, id, 'Again')).rejects.toThrow('who is not enrolled');
  await bridge.mailTo(MORGAN.email);
  await sweep();
  expect(bridge.sandbox.mindbody.terminations).toEqual([]);
  expect((await story(id)).moments.at(-1)).toMatchObject({
    title: 'A sweep kept their membership',
    detail: 'Exempted by staff: The owner’s guest',
  });

  await expect(removeExemption(DESK, id)).rejects.toThrow('Only an admin');
  await removeExemption(ADMIN, id);
  await sweep();
  await bridge.settled(id, 'terminated');
  expect(await auditOf(id)).toEqual(['Approved and exempted them: The owner’s guest']);
  expect(await auditOf(id, ADMIN)).toEqual(['Removed the exemption.']);
});

test('approving an unclear case exempts nobody; an exemption then outlasts a cancellation', async () => {
  const memberId = 'frozen-member';
  const frozen = { memberId, personal: { memberStatus: 'Freeze' }, agreement: { nextDueAmount: '0.00' } };
  const { id } = await submitted(bridge, 'ineligible', { ...MORGAN, ...frozen });
  await approveMember(DESK, id, 'Back next week');
  expect((await bridge.settled(id, 'mb_success')).responsePayload.exemption).toBeUndefined();

  await exemptMember(DESK, id, 'Coach');
  bridge.sandbox.abc.cancelMember(memberId);
  await sweep();
  expect(await findAttempt(id)).toMatchObject({ status: 'mb_success' });
  expect(await auditOf(id)).toEqual(['Approved them: Back next week', 'Exempted them from sweeps: Coach']);
});

test('resending the password email sends one more, and clears its failure', async () => {
  const refusal = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/sendpasswordresetemail',
    status: 400,
  });
  const { id, client } = await bridge.enroll(MORGAN);
  expect(await findAttempt(id)).toMatchObject({ problemCode: 'password_reset_failed' });
  refusal.remove();

  for (const passwordResets of [1, 2]) {
    await resendPasswordReset(DESK, id);
    expect(await bridge.settled(id, 'mb_success')).toMatchObject({ problemCode: null });
    expect(client).toMatchObject({ passwordResets });
  }
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
  expect(await auditOf(id)).toHaveLength(2);
});

test('only an admin ends a membership, and only once', async () => {
  const { id } = await bridge.enroll(MORGAN);
  await expect(endMembership(DESK, id)).rejects.toThrow('Only an admin');
  await bridge.stopWorker();
  await endMembership(ADMIN, id);
  await expect(endMembership(ADMIN, id)).rejects.toThrow('already being ended');
  expect(await story(id)).toMatchObject({ isEnding: true });
  await bridge.startWorker();

  await bridge.settled(id, 'terminated');
  expect(bridge.sandbox.mindbody.terminations).toHaveLength(2);
  await expect(resendPasswordReset(DESK, id)).rejects.toThrow('Only an enrolled member');
});

test('a note is kept with its author, however many steps follow', async () => {
  const { id } = await submitted(bridge, 'ineligible', { ...MORGAN, ...BASIC_PLAN });
  await expect(addNote(DESK, id, 'x'.repeat(2001))).rejects.toThrow('at most 2000');
  await addNote(DESK, id, ' Will upgrade\0 in May ');
  await db().event.createMany({
    data: Array(250).fill({ attemptId: id, kind: 'submitted', actor: 'member', message: 'Asked.' }),
  });

  const { moments, isCutShort } = await story(id);
  expect([moments.length, isCutShort]).toEqual([201, true]);
  expect(moments[0]).toMatchObject({ title: 'Note', detail: 'Will upgrade\uFFFD in May', by: DESK.email });
});

test('a dismissed charge stays dismissed', async () => {
  bridge.sandbox.mindbody.options.receiptTotal = 25;
  const { id } = await bridge.enroll(MORGAN);
  expect([(await list({ problem: 'charged' })).total, await countRetriable({})]).toEqual([1, 0]);
  await dismissProblem(DESK, id);
  await expect(dismissProblem(DESK, id)).rejects.toThrow('already been dealt with');
  await retryNow(DESK, id);
  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ problemCode: null });
  expect(await auditOf(id)).toContain('Marked as dealt with: Mindbody’s receipt shows a charge.');
});

test('a dismissed look-up is not taken for a stuck one', async () => {
  bridge.sandbox.faults.add({
    vendor: 'abc',
    status: 400,
    body: { status: { message: 'Unreadable record.' } },
  });
  const { id } = await submitted(bridge, 'upstream_error');
  expect((await story(id)).error).toBe('ABC said: Unreadable record.');
  await dismissProblem(DESK, id);
  await db().intakeAttempt.update({ where: { id }, data: { updatedAt: new Date(0) } });
  await requeueStuckAttempts();
  expect(await db().attemptTask.count()).toBe(0);
  expect((await list({ problem: 'any' })).rows).toEqual([]);
});

test('a failure that may have left a contract cannot be dismissed', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '0' });
  bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'sale/purchasecontract',
    when: 'after',
    status: 500,
  });
  const { id } = await submitted(bridge, 'mb_failed');
  await expect(dismissProblem(DESK, id)).rejects.toThrow('may hold a contract');
});

test('the story tells each step in plain words, with the mail that was sent', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  await bridge.mailTo(MORGAN.email);
  const { moments, upcoming } = await story(id);
  expect(moments.slice(0, 7)).toMatchObject([
    { title: 'Asked for the membership.' },
    { title: 'Found at the gym', detail: 'ABC has them as Morgan Monthly.' },
    { title: 'Qualifies', detail: 'Pays $59.99 monthly, which is more than $49.00.' },
    { title: 'Enrolling' },
    { title: `Added them to Mindbody as client ${client.Id}.` },
    { title: 'Bought the contract for $0.00.' },
    { title: 'Enrolled' },
  ]);
  expect(moments).toContainEqual(
    expect.objectContaining({ title: 'Welcome email sent', detail: `To ${MORGAN.email}.` }),
  );
  expect(upcoming).toEqual([]);
});

test('the story shows mail that is failing', async () => {
  bridge.configure({ JOB_RETRY_DELAY_SECONDS: '3600' });
  bridge.sandbox.mailbox.refusing = true;
  refuseNewClients(bridge);
  const { id } = await submitted(bridge, 'mb_failed');
  await expect
    .poll(async () => (await story(id)).upcoming)
    .toMatchObject([
      {
        title: 'Alert to admins',
        waitingFor: expect.stringContaining('Not sent yet'),
        at: expect.any(String),
      },
    ]);

  await db().outboxMail.updateMany({ data: { nextTryAt: null } });
  expect((await story(id)).moments).toContainEqual(
    expect.objectContaining({ title: 'Alert to admins could not be sent' }),
  );
});
