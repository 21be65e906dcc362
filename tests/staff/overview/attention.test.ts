import { expect, test } from 'vitest';
import { setWritesPaused } from '@/lib/members/writes/pause';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { discardHold, skipFailedItems } from '@/lib/runs/sweep/staff-actions';
import { exemptMember } from '@/lib/staff/desk/exemptions';
import { findConcerns } from '@/lib/staff/overview/attention';
import { bridgeHealth } from '@/lib/staff/overview/health';
import { saveSettings } from '@/lib/staff/settings/save';
import { seedEnrolled, sweep } from '@/tests/runs/sweep/support';
import { ADMIN, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();

const concerns = async () => findConcerns(await settings(), await bridgeHealth());
const titles = async () => (await concerns()).map(({ title }) => title);

test('a healthy bridge has no concerns, and an unfinished or stopped one names each', async () => {
  await bridge.enroll({ email: 'morgan@example.com' });
  await bridge.mailTo('morgan@example.com');
  expect(await concerns()).toEqual([]);

  await saveSettings(ADMIN, { clubs: '', contractName: '' });
  await setWritesPaused(ADMIN, true);
  await bridge.stopWorker();
  bridge.configure({ SMTP_URL: undefined });
  expect((await concerns()).map(({ key }) => key)).toEqual([
    'no_worker',
    'no_clubs',
    'no_contract',
    'no_mail_server',
    'writes_paused',
  ]);
});

test('plans that name their own contracts need no other', async () => {
  await saveSettings(ADMIN, { contractName: '' });
  bridge.configure({ PLANS: JSON.stringify([{ name: 'Gold', contract: 'Gold Perk', monthly: 50 }]) });
  expect((await concerns()).map(({ key }) => key)).not.toContain('no_contract');
});

test('members are grouped by cause, failures before reviews', async () => {
  const data = ['several_clients', 'several_clients', 'mindbody_refused', null].map((problemCode, n) => ({
    club: '1001',
    email: `m${n}@example.com`,
    status: 'mb_failed',
    problemCode,
  }));
  await db().intakeAttempt.createMany({ data });
  expect(await concerns()).toMatchObject([
    { tone: 'danger', amount: '1 member', link: { href: '/admin/members?problem=mindbody_refused' } },
    { tone: 'warning', amount: '2 members', remedy: 'Open the member and choose the right client.' },
  ]);
});

test('a sweep’s failures, hold and doubts show until they are dealt with, and a preview’s never', async () => {
  const { abc, faults } = bridge.sandbox;
  const [refused, missing] = await seedEnrolled(bridge.sandbox, 2);
  for (const { memberId } of [refused, ...(await seedEnrolled(bridge.sandbox, 11, { club: '1002' }))])
    abc.cancelMember(memberId);
  abc.removeMember(missing.memberId);
  faults.add({ vendor: 'mindbody', endpoint: 'client/terminatecontract', status: 400 });

  await sweep({ dryRun: true });
  expect(await concerns()).toEqual([]);

  const { run, items } = await sweep();
  expect(await concerns()).toMatchObject([
    { amount: '1 member', link: { href: `/admin/runs/${run.id}?outcome=failed` } },
    { amount: '11 members', meaning: expect.stringContaining('Lakeside') },
    { amount: '1 member', link: { href: `/admin/runs/${run.id}?outcome=needs_look` } },
  ]);

  await skipFailedItems(ADMIN, run.id);
  await discardHold(ADMIN, run.id, '1002');
  await exemptMember(ADMIN, items.find(({ email }) => email === missing.email).attemptId, 'Moved club.');
  expect(await concerns()).toEqual([]);
});

test.each([
  [{ vendor: 'mindbody', status: 503 }, 'Mindbody is not answering'],
  [{ vendor: 'mindbody', status: 401 }, 'Mindbody is not letting the bridge in'],
  [{ vendor: 'mindbody', endpoint: 'usertoken/issue', status: 403 }, 'Mindbody is not letting the bridge in'],
  [{ vendor: 'abc', status: 401 }, 'ABC refuses access to Downtown'],
])('%o shows as one cause until it ends', async (fault, title) => {
  bridge.sandbox.abc.addMember({ email: 'morgan@example.com' });
  bridge.sandbox.faults.add(fault);
  const { id } = await bridge.submit('morgan@example.com');
  await expect.poll(titles).toEqual([title]);

  bridge.sandbox.faults.clear();
  await bridge.settled(id, 'mb_success');
  await expect.poll(titles).toEqual([]);
});
