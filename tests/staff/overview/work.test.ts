import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { discardMail, resendMail } from '@/lib/staff/desk/unsent-mail';
import { listAuditTrail } from '@/lib/staff/overview/audit-trail';
import { listWorkers } from '@/lib/staff/overview/health';
import { listUnsentMail } from '@/lib/staff/overview/unsent-mail';
import { countWork, listFailedWork, listOwedWork } from '@/lib/staff/overview/work';
import { DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge({
  env: { JOB_RETRY_DELAY_SECONDS: '600', MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' },
});

const FIRST = { page: 1, perPage: 10 };

test('work is waiting, running or failed, and a review is none of them', async () => {
  const { abc, mindbody, faults } = bridge.sandbox;
  const submitWith = (email, fault) => {
    abc.addMember({ email, ...(fault && { firstName: email.split('@')[0] }) });
    const match = (call) => call.body?.Email === email;
    if (fault) faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', match, ...fault });
    return bridge.submit(email);
  };
  for (const _ of [1, 2])
    mindbody.addClient({ FirstName: 'Morgan', LastName: 'Monthly', Email: 'two@example.com' });
  await bridge.settled((await submitWith('two@example.com')).id, 'needs_review');
  await bridge.settled((await submitWith('refused@example.com', { status: 400 })).id, 'mb_failed');
  await submitWith('later@example.com', { status: 503 });
  await expect.poll(() => db().attemptTask.count({ where: { tries: 1 } })).toBe(1);
  const mayAnswer = Promise.withResolvers();
  await submitWith('slow@example.com', { onHit: () => mayAnswer.promise });

  await expect.poll(countWork).toEqual({ waiting: 1, running: 1, failed: 1 });
  expect(await listOwedWork('waiting', FIRST)).toMatchObject([
    { email: 'later@example.com', kind: 'enroll', waitingFor: 'Mindbody is not answering' },
  ]);
  expect(await listOwedWork('running', FIRST)).toMatchObject([{ email: 'slow@example.com' }]);
  expect(await listFailedWork(FIRST)).toMatchObject([
    { email: 'refused@example.com', problemCode: 'mindbody_refused' },
  ]);
  expect(await listFailedWork({ ...FIRST, page: 2 })).toEqual([]);
  mayAnswer.resolve();
  await expect.poll(countWork).toEqual({ waiting: 1, running: 0, failed: 1 });
});

test('unsent mail is resent or discarded once, and each is audited', async () => {
  bridge.sandbox.mailbox.refusing = true;
  for (const email of ['kept@example.com', 'dropped@example.com'])
    await bridge.enroll({ email, firstName: email.split('@')[0] });
  await expect.poll(async () => (await listUnsentMail(FIRST)).total).toBe(2);
  const [dropped] = (await listUnsentMail(FIRST)).rows;

  bridge.sandbox.mailbox.refusing = false;
  await discardMail(DESK, dropped.id);
  expect(await resendMail(DESK)).toBe(1);
  expect(await bridge.mailTo('kept@example.com')).toHaveLength(1);
  expect(await bridge.mailTo('dropped@example.com')).toEqual([]);
  await expect(resendMail(DESK)).rejects.toThrow('already been sent');
  await expect(discardMail(DESK, dropped.id)).rejects.toThrow('already been sent');
  expect((await listAuditTrail(FIRST)).rows).toMatchObject([
    { actor: DESK.email, message: 'Chose to resend 1 email.' },
    { actor: DESK.email, message: 'Discarded an email that could not be sent.' },
  ]);
});

test('a worker that has gone quiet is listed as stopped', async () => {
  await db().worker.create({
    data: { id: crypto.randomUUID(), host: 'gone', seenAt: new Date(Date.now() - 3_600_000) },
  });
  expect(await listWorkers()).toMatchObject([{ alive: true }, { host: 'gone', alive: false }]);
});
