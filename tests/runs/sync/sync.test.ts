import { expect, test, vi } from 'vitest';
import { startWorker } from '@/jobs/worker';
import { acceptInvitation, declineInvitation, openInvitation } from '@/lib/members/newcomers/invitation';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { storeSetting } from '@/lib/platform/settings/store';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { syncToEnd } from '@/lib/runs/sync/run-to-end';
import { queueSyncIfDue } from '@/lib/runs/sync/schedule';
import { eraseMember } from '@/lib/staff/desk/erase';
import { greetGroup, previewGroup } from '@/lib/staff/sync/backlog';
import { syncConcerns, syncStatus } from '@/lib/staff/sync/status';
import { ADMIN, ALERTS, DESK, useBridge } from '../../support/bridge';
import { covering, ENOUGH, invent, LOW } from '../../support/people';
import { seedEnrolled, sweep, twoPlans } from '../sweep/support';

const bridge = useBridge();
const BACKLOG = { club: '1001', state: 'backlog' };
const abc = () => bridge.sandbox.abc;
const add = (name, more) => abc().addMember(invent(name, more));
const sync = (full = false) => syncToEnd({ full, onProgress: () => {}, startWorker });
const clients = () => bridge.sandbox.mindbody.clients.map(({ FirstName }) => FirstName).sort();
const backlog = async () =>
  (await previewGroup(BACKLOG, await settings())).sample.map(({ member }) => member.firstName).sort();
const inviteeOf = (mail) => openInvitation(/\/invitation\/([\w-]+)/.exec(mail.text)[1]);

test('by default sync enrolls and ends nobody, and a quiet poll is one call a club that leaves nothing behind', async () => {
  const [leaver] = await seedEnrolled(bridge.sandbox, 1);
  await sync();
  add('Joiner');
  abc().cancelMember(leaver.memberId);
  await sync();
  expect([await backlog(), bridge.sandbox.calls.count('mindbody')]).toEqual([['Joiner'], 0]);

  bridge.sandbox.calls.clear();
  expect((await sync()).summary).toBe(
    'clubs=2 newcomers=0 enrolling=0 invited=0 in_notice=0 terminated=0 held=0 errors=0',
  );
  expect(bridge.sandbox.calls.count('abc')).toBe(2);
  expect([await db().run.count(), await db().event.count(), await db().outboxMail.count()]).toEqual([
    0, 0, 0,
  ]);
});

test('in automatic mode those who join, upgrade or return are enrolled, and the backlog is not', async () => {
  bridge.configure({ ENROLL_MODE: 'automatic' });
  add('Earlier');
  const frozen = add('Frozen', { agreement: { nextDueAmount: '0' } });
  const refused = add('Asker', { agreement: { nextDueAmount: '0' } });
  const upgrader = add('Upgrader', LOW);
  const returner = await bridge.enroll(invent('Returner'));
  await bridge.submit('asker@example.com');
  await sync();
  abc().cancelMember(returner.member.memberId);
  await sweep();

  add('Joiner');
  add('Earlier', { club: '1002' });
  for (const { memberId } of [frozen, refused, upgrader, returner.member])
    abc().updateMember(memberId, ENOUGH);
  await sync();
  expect([clients(), await backlog()]).toEqual([
    ['Asker', 'Joiner', 'Returner', 'Upgrader'],
    ['Earlier', 'Frozen'],
  ]);
  expect(covering(bridge.sandbox, returner.client)).toEqual([101]);
  expect(await db().intakeAttempt.count({ where: { source: 'sync', status: 'mb_success' } })).toBe(4);
});

test('switching the mode on, or lowering a threshold, adds to the backlog, which an admin previews and enrolls', async () => {
  add('Low', LOW);
  await sync();
  add('Unseen');
  const leaver = add('Leaver');
  bridge.configure({ ENROLL_MODE: 'automatic' });
  await sync();
  bridge.configure({ ENROLL_MODE: 'automatic', ABC_MONTHLY_UPGRADE_THRESHOLD: '10' });
  add('Joiner');
  await sync();
  expect([clients(), await backlog()]).toEqual([['Joiner'], ['Leaver', 'Low', 'Unseen']]);

  const { asOf } = await previewGroup(BACKLOG, await settings());
  abc().cancelMember(leaver.memberId);
  await expect(greetGroup(DESK, BACKLOG, 'enroll', asOf)).rejects.toThrow('Only an admin');
  expect(await greetGroup(ADMIN, BACKLOG, 'enroll', asOf)).toBe(3);
  await expect.poll(clients).toEqual(['Joiner', 'Low', 'Unseen']);
});

test('a change of dues that does not move the timestamp is found by the full read, and a gap in a list is no return', async () => {
  bridge.configure({ ENROLL_MODE: 'automatic' });
  const upgrader = add('Upgrader', LOW);
  add('Earlier');
  await sync();
  abc().options.dateFilter = 'empty';
  abc().updateMember(upgrader.memberId, ENOUGH);
  await sync();
  expect(clients()).toEqual([]);

  const body = { status: { message: 'No records found.' } };
  bridge.sandbox.faults.add({
    vendor: 'abc',
    body,
    times: 1,
    match: (call) => call.url.includes('activeStatus'),
  });
  await sync(true);
  await db().clubSync.updateMany({ data: { wholeAt: new Date(Date.now() - 86_400_000) } });
  await sync();
  expect(clients()).toEqual(['Upgrader']);
});

test('nobody is enrolled unasked who may not be, and they are counted', async () => {
  bridge.configure({ ENROLL_MODE: 'automatic' });
  const ended = await bridge.enroll(invent('Ended'));
  const erased = add('Erased', LOW);
  await endMembership(ADMIN, ended.id);
  await bridge.settled(ended.id, 'terminated');
  await eraseMember(ADMIN, (await bridge.submit('erased@example.com')).id);
  abc().cancelMember(ended.member.memberId);
  await sync();

  add('Ended');
  abc().updateMember(erased.memberId, ENOUGH);
  add('Minor', { personal: { birthDate: `${new Date().getFullYear() - 16}-01-01` } });
  add('Blank', { email: undefined });
  add('Flagged', { sharing: { deleteGdpr: true } });
  add('Quiet', { sharing: { email: false } });
  for (const name of ['A', 'B', 'C', 'D', 'E', 'F']) add(name, { email: 'frontdesk@example.com' });
  await sync();

  expect([clients(), bridge.sandbox.mindbody.purchases.length]).toEqual([['Ended', 'Quiet'], 2]);
  expect((await previewGroup(BACKLOG, await settings())).barred).toEqual({
    ended: 1,
    minor: 1,
    deletion: 1,
    no_email: 7,
  });
  expect(await db().intakeAttempt.count({ where: { problemCode: { not: null } } })).toBe(0);
});

test('a newcomer gets one invitation and one reminder, until they accept or decline', async () => {
  bridge.configure({ ENROLL_MODE: 'invite' });
  await sync();
  const [, , decliner] = ['Silent', 'Keen', 'Decliner'].map((name) => add(name));
  add('Silent', { club: '1002' });
  add('Quiet', { sharing: { email: false } });
  await sync();
  await sync();
  expect(clients()).toEqual([]);

  const [invitation] = await bridge.mailTo('keen@example.com');
  await bridge.settled((await acceptInvitation(inviteeOf(invitation))).attempt.id, 'mb_success');
  await declineInvitation(inviteeOf((await bridge.mailTo('decliner@example.com'))[0]));
  abc().cancelMember(decliner.memberId);
  for (let weeks = 0; weeks < 2; weeks += 1) {
    await db()
      .$executeRaw`UPDATE qualifiers SET invited_at = invited_at - interval '8 days', reminded_at = reminded_at - interval '8 days'`;
    await sync();
  }
  add('Decliner');
  await sync();

  const subjects = async (name) =>
    (await bridge.mailTo(`${name}@example.com`)).map(({ subject }) => subject.split(' ')[0]);
  expect(await Promise.all(['silent', 'keen', 'decliner', 'quiet'].map(subjects))).toEqual([
    ['Your', 'Reminder:'],
    ['Your', 'Your'],
    ['Your'],
    [],
  ]);
  expect(clients()).toEqual(['Keen']);
});

test('a club that ABC refuses keeps no other club’s invitations waiting', async () => {
  const env = { ENROLL_MODE: 'invite', INVITATIONS_PER_DAY: '20' };
  bridge.configure({ ...env, MEMBER_EMAILS: 'false' });
  await sync();
  add('First', { club: '1002' });
  await sync();
  add('Second');
  bridge.sandbox.faults.add({ vendor: 'abc', status: 400, match: ({ url }) => url.includes('/1002/') });
  await sync();
  bridge.configure(env);
  await sync();

  expect(await bridge.mailTo('second@example.com')).toHaveLength(1);
});

test('too many newcomers at once wait for an admin, and their invitations keep to the pace', async () => {
  bridge.configure({ ENROLL_MODE: 'invite', SWEEP_HOLD_MEMBERS: '2', INVITATIONS_PER_DAY: '2' });
  await sync();
  for (const name of ['Ann', 'Ben', 'Cy']) add(name);
  await sync();
  await sync();
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    { subject: expect.stringContaining('3 newcomers at Downtown') },
  ]);
  expect(await syncConcerns(await settings())).toMatchObject([{ key: 'newcomers_waiting' }]);

  await greetGroup(ADMIN, { club: '1001', state: 'waiting' }, 'invite', new Date());
  await sync();
  expect((await syncStatus(await settings())).clubs[0].counts).toEqual({
    backlog: 0,
    waiting: 0,
    queued: 2,
    invited: 1,
  });
  expect(await syncConcerns(await settings())).toEqual([]);
});

test('sync moves a holder up, gives a leaver notice and takes it back, and does not take a move of club for leaving', async () => {
  const { PLANS, top } = twoPlans(bridge.sandbox);
  bridge.configure({ PLANS, GRACE_DAYS: '10' });
  const [riser, leaver, mover] = await seedEnrolled(bridge.sandbox, 3);
  await sync();
  abc().updateMember(riser.memberId, { agreement: { membershipType: 'Platinum' } });
  abc().cancelMember(leaver.memberId);
  abc().transferMember(mover.memberId, '1002', { newId: true, leaveCancelled: true });
  await sync();
  const inNotice = () => db().person.findMany({ where: { noticeEndsOn: { not: null } } });
  expect([covering(bridge.sandbox, riser.client), await inNotice()]).toMatchObject([
    [top],
    [{ clientId: leaver.client.Id }],
  ]);

  abc().updateMember(leaver.memberId, ENOUGH);
  await sync();
  expect(await inNotice()).toEqual([]);
});

test.each([false, true])(
  'someone who moves club and then leaves gets notice (full reads: %s)',
  async (full) => {
    bridge.configure({ GRACE_DAYS: '10' });
    const [{ memberId }] = await seedEnrolled(bridge.sandbox, 1);
    const inNotice = () => db().person.count({ where: { noticeEndsOn: { not: null } } });
    await sync();
    abc().transferMember(memberId, '1002');
    await sync(full);
    expect(await inNotice()).toBe(0);

    abc().cancelMember(memberId);
    await sync(full);
    expect(await inNotice()).toBe(1);
  },
);

test.each([
  [true, false],
  [true, true],
  [false, true],
])(
  'one of the backlog who moves club is no newcomer, and one who returns is (full reads: %s; the new club is down: %s)',
  async (full, isDown) => {
    bridge.configure({ ENROLL_MODE: 'automatic' });
    const [mover, returner] = [add('Mover'), add('Returner')];
    await sync();
    abc().transferMember(mover.memberId, '1002', { leaveCancelled: true });
    abc().cancelMember(returner.memberId);
    if (isDown) {
      const fault = bridge.sandbox.faults.add({
        vendor: 'abc',
        status: 503,
        match: ({ url }) => url.includes('/1002/'),
      });
      expect((await sync(full)).errors).toBe(1);
      fault.remove();
    }
    await sync(full);

    abc().updateMember(returner.memberId, ENOUGH);
    await sync(full);
    expect([
      clients(),
      (await db().qualifier.findUnique({ where: { abcMemberId: mover.memberId } })).state,
    ]).toEqual([['Returner'], 'backlog']);
  },
);

test('a club that cannot be read stops no other, and is on Home until it can', async () => {
  bridge.configure({ ENROLL_MODE: 'automatic' });
  abc().options.deniedClubs.add('1001');
  await sync();
  add('Joiner', { club: '1002' });
  expect([(await sync()).errors, clients()]).toEqual([1, ['Joiner']]);
  expect(await syncConcerns(await settings())).toMatchObject([{ key: 'sync_behind' }]);

  abc().options.deniedClubs.clear();
  expect([(await sync()).errors, await syncConcerns(await settings())]).toEqual([0, []]);
});

test.each([
  ['15', 1, 0],
  ['15', 16, 1],
  ['0', 0, 0],
  ['0', 24 * 60, 1],
])(
  'with an interval of %s, %i minutes after the last try, %i syncs are queued',
  async (SYNC_INTERVAL_MINUTES, minutes, count) => {
    await bridge.stopWorker();
    bridge.configure({ SYNC_INTERVAL_MINUTES });
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-03-01T15:00:00Z') });
    await storeSetting(db(), 'syncTriedAt', new Date(Date.now() - minutes * 60_000).toISOString());
    await queueSyncIfDue();
    await queueSyncIfDue();
    expect(await db().$executeRaw`SELECT FROM pgboss.job WHERE name = 'sync'`).toBe(count);
  },
);
