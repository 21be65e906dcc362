import { expect, test } from 'vitest';
import { findAttempt, findAttemptByStatusToken, lockAttempt } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { requeueStuckAttempts } from '@/lib/members/attempts/recover';
import { STATUSES } from '@/lib/members/attempts/status';
import { queueTask } from '@/lib/members/attempts/tasks';
import { db, transaction } from '@/lib/platform/db';
import { retryNow } from '@/lib/staff/desk/retry';
import { ALERTS, DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();
const EMAIL = 'family+gym@example.com';
const JOSE = { email: EMAIL, firstName: 'JOSÉ', lastName: 'EJEMPLO' };
const INES = { email: EMAIL, firstName: 'INÉS', lastName: 'EJEMPLO' };
const LOW = { nextDueAmount: '39.99' };

const attempts = () => db().intakeAttempt.findMany({ orderBy: { id: 'asc' } });
const abcDown = () => bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });

test('a locked attempt reads the same as a found one', async () => {
  const { id } = await bridge.enroll({ email: 'locked@example.com' });
  expect(await lockAttempt(db(), id)).toStrictEqual({ ...(await findAttempt(id)) });
});

test('the attempt is saved before ABC is called', async () => {
  let saved;
  bridge.sandbox.faults.add({ vendor: 'abc', times: 1, onHit: async () => (saved = await attempts()) });

  await bridge.submit(EMAIL);
  expect(saved).toMatchObject([{ email: EMAIL, status: 'pending' }]);
});

test('someone whom ABC matches only loosely is not found, and asking again counts up one attempt', async () => {
  bridge.sandbox.abc.addMember({ email: 'family@example.com' });

  expect((await bridge.submit(EMAIL, { firstName: 'One' })).answer).toBe('not_found');
  expect((await bridge.submit(EMAIL, { firstName: 'Other' })).answer).toBe('not_found');
  expect(await attempts()).toMatchObject([{ status: 'member_missing', attemptsCount: 2 }]);
});

test.each([
  ['a low plan', { agreement: LOW }, 'ineligible', 'needs more than $49.00'],
  ['an unsure one', { agreement: { nextDueAmount: '0' } }, 'unsure', 'nothing due'],
])(
  '%s is answered as ineligible and keeps its reason, until the member upgrades',
  async (_name, fields, verdict, reason) => {
    const { memberId } = bridge.sandbox.abc.addMember({ ...JOSE, ...fields });
    const { id, answer } = await bridge.submit(EMAIL);
    expect(answer).toBe('ineligible');
    expect((await bridge.settled(id, 'ineligible')).responsePayload.eligibility).toEqual({
      verdict,
      reason: expect.stringContaining(reason),
    });
    expect(bridge.sandbox.calls.count('mindbody')).toBe(0);

    bridge.sandbox.abc.updateMember(memberId, { agreement: { nextDueAmount: '59.99' } });
    expect(await bridge.submit(EMAIL)).toEqual({ answer: 'eligible', id });
    await bridge.settled(id, 'mb_success');
  },
);

test('relatives on one email each get their own attempt and client, and a repeat finds the right one', async () => {
  const jose = await bridge.enroll(JOSE);
  const ines = await bridge.enroll(INES);

  expect(await bridge.submit(EMAIL, { firstName: 'ines' })).toEqual({
    answer: 'mb_client_created',
    id: ines.id,
  });
  expect((await bridge.submit(EMAIL, { firstName: 'Jose Luis' })).id).toBe(jose.id);
  expect((await bridge.submit(EMAIL)).id).toBe(jose.id);
  expect(await attempts()).toMatchObject([{ attemptsCount: 3 }, { attemptsCount: 2 }]);
  expect(bridge.sandbox.mindbody.clients.map((client) => client.FirstName)).toEqual(['José', 'Inés']);
});

test('a submission that turns out to be a relative’s leaves the first attempt with its own answer', async () => {
  bridge.sandbox.abc.addMember({ ...JOSE, agreement: LOW });
  bridge.sandbox.abc.addMember(INES);
  await bridge.submit(EMAIL, { firstName: 'José' });

  await bridge.settled((await bridge.submit(EMAIL)).id, 'mb_success');
  expect(await attempts()).toMatchObject([
    { memberName: 'José Ejemplo', status: 'ineligible', attemptsCount: 1 },
    { memberName: 'Inés Ejemplo', attemptsCount: 1 },
  ]);
});

test.each([
  ['is cancelled', (id) => bridge.sandbox.abc.cancelMember(id), 'ineligible'],
  ['has left ABC', (id) => bridge.sandbox.abc.removeMember(id), 'member_missing'],
])(
  'a namesake’s request is answered once, though it was counted on a record that %s',
  async (_name, change, status) => {
    const { memberId } = bridge.sandbox.abc.addMember({ ...JOSE, agreement: LOW });
    const { id } = await bridge.submit(EMAIL);
    change(memberId);
    bridge.sandbox.abc.addMember({ ...JOSE, lastName: 'MUESTRA' });
    const fault = abcDown();
    expect(await bridge.submit(EMAIL, { firstName: 'José' })).toEqual({ answer: 'upstream_error', id });

    fault.remove();
    await bridge.settled(id, status);
    const [, namesake] = await attempts();
    expect(await bridge.settled(namesake.id, 'mb_success')).toMatchObject({ attemptsCount: 1 });
    expect(await db().outboxMail.count({ where: { kind: 'member_checked' } })).toBe(1);

    expect(await bridge.submit(EMAIL)).toEqual({ answer: 'mb_client_created', id: namesake.id });
    await bridge.settled(id, status);
  },
);

test('a check that staff ask for follows a new record, though the last was for the old one alone', async () => {
  const { memberId } = bridge.sandbox.abc.addMember({ ...JOSE, agreement: LOW });
  bridge.sandbox.abc.addMember(INES);
  const { id } = await bridge.submit(EMAIL, { firstName: 'José' });
  await bridge.submit(EMAIL);
  await bridge.settled(id, 'ineligible');

  bridge.sandbox.abc.cancelMember(memberId);
  const rejoined = bridge.sandbox.abc.addMember(JOSE);
  await retryNow(DESK, id);
  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ abcMemberId: rejoined.memberId });
});

test('a member who rejoins under a new ABC record keeps one attempt, which follows the new record', async () => {
  const { id, member } = await bridge.enroll(JOSE);
  bridge.sandbox.abc.cancelMember(member.memberId);
  const { memberId } = bridge.sandbox.abc.addMember(JOSE);

  expect(await bridge.submit(EMAIL)).toEqual({ answer: 'mb_client_created', id });
  expect(await attempts()).toMatchObject([{ abcMemberId: memberId }]);
});

test('a member who changes their email in ABC keeps one attempt and one client', async () => {
  const { id, member } = await bridge.enroll(JOSE);
  bridge.sandbox.abc.updateMember(member.memberId, { personal: { email: 'new@example.com' } });

  expect(await bridge.submit('new@example.com')).toEqual({ answer: 'mb_client_created', id });
  await bridge.settled(id, 'mb_success');
  expect(await attempts()).toMatchObject([{ email: 'new@example.com', attemptsCount: 2 }]);
  expect(bridge.sandbox.mindbody.clients).toHaveLength(1);
});

test.each([
  ['cancelled', (id) => bridge.sandbox.abc.cancelMember(id), 'ineligible'],
  ['gone from ABC', (id) => bridge.sandbox.abc.removeMember(id), 'not_found'],
  ['unreachable', abcDown, 'upstream_error'],
])('resubmitting while %s never moves an attempt out of mb_success', async (_name, change, answer) => {
  const { id, member } = await bridge.enroll(JOSE);
  change(member.memberId);

  expect(await bridge.submit(EMAIL)).toEqual({ answer, id });
  expect((await findAttempt(id)).status).toBe('mb_success');
});

test('when ABC is down the bridge finishes later for both relatives, and tells them', async () => {
  bridge.sandbox.abc.addMember(JOSE);
  bridge.sandbox.abc.addMember({ ...INES, agreement: LOW });
  const fault = abcDown();
  const [jose, ines] = [
    await bridge.submit(EMAIL, { firstName: 'José' }),
    await bridge.submit(EMAIL, { firstName: 'Inés' }),
  ];
  const stranger = await bridge.submit('stranger@example.com');
  expect([jose.answer, ines.answer]).toEqual(['upstream_error', 'upstream_error']);

  fault.remove();
  await bridge.settled(jose.id, 'mb_success');
  await bridge.settled(ines.id, 'ineligible');
  await bridge.settled(stranger.id, 'member_missing');
  expect(await bridge.mailTo(EMAIL)).toHaveLength(3);
  expect(await bridge.mailTo('stranger@example.com')).toEqual([]);
});

test('a status link keeps working when its attempt is merged into another', async () => {
  const { id } = await bridge.enroll(JOSE);
  const fault = abcDown();
  const { statusToken } = await findAttempt((await bridge.submit(EMAIL, { firstName: 'Pepe' })).id);

  fault.remove();
  await expect.poll(async () => (await findAttemptByStatusToken(statusToken))?.id).toBe(id);
  expect(await attempts()).toMatchObject([{ attemptsCount: 2 }]);
});

test('an error inside ABC’s HTTP 200 is never read as "not found", and admins hear once after the last try', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '1' });
  bridge.sandbox.faults.add({ vendor: 'abc', body: { status: { message: 'Internal error', count: '0' } } });
  const { id, answer } = await bridge.submit(EMAIL);

  expect(answer).toBe('upstream_error');
  expect((await bridge.settled(id, 'upstream_error')).problemCode).toBe('abc_unavailable');
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    { text: expect.stringContaining('Looking the member up in ABC') },
  ]);
});

test('a rollback leaves neither the change of status, its event nor its job', async () => {
  const { id } = await db().intakeAttempt.create({
    data: { club: '1001', email: EMAIL, status: 'eligible' },
  });
  const work = transaction(async (tx) => {
    await move(tx, id, [{ to: 'enqueued' }]);
    await queueTask(tx, id, 'enroll');
    throw new Error('crash');
  });

  await expect(work).rejects.toThrow('crash');
  expect([(await findAttempt(id)).status, await db().event.count()]).toEqual(['eligible', 0]);
  expect(await db().$queryRaw`SELECT id FROM pgboss.job WHERE name = 'enroll'`).toEqual([]);
});

test('mb_success can only become terminated, and concurrent changes to the payload all stay', async () => {
  const { id } = await db().intakeAttempt.create({
    data: { club: '1001', email: EMAIL, status: 'mb_success' },
  });
  for (const to of STATUSES.filter((status) => status !== 'terminated'))
    expect(await move(db(), id, [{ to }])).toBe(false);

  await Promise.all(['a', 'b', 'c', 'd'].map((key) => record(db(), id, { payload: { [key]: 1 } })));
  expect((await findAttempt(id)).responsePayload).toEqual({ a: 1, b: 1, c: 1, d: 1 });
});

test.each(['pending', 'found', 'eligible', 'upstream_error'])(
  'the sweeper finishes an attempt stuck in %s',
  async (status) => {
    bridge.sandbox.abc.addMember(JOSE);
    const { id } = await db().intakeAttempt.create({
      data: { club: '1001', email: EMAIL, status, updatedAt: new Date(0) },
    });

    await requeueStuckAttempts();
    await bridge.settled(id, 'mb_success');
  },
);

test.each([
  ['job', () => db().$executeRaw`DELETE FROM pgboss.job`],
  [
    'task',
    () =>
      db()
        .$executeRaw`WITH gone AS (DELETE FROM attempt_tasks) UPDATE intake_attempts SET updated_at = 'epoch'`,
  ],
])('the sweeper requeues an enrollment whose %s was lost', async (_name, lose) => {
  await bridge.stopWorker();
  bridge.sandbox.abc.addMember(JOSE);
  const { id } = await bridge.submit(EMAIL);
  await lose();

  await requeueStuckAttempts();
  await bridge.startWorker();
  await bridge.settled(id, 'mb_success');
});
