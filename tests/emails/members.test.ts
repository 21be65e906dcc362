import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { seedSettings } from '@/lib/platform/settings/store';
import { sweepToEnd } from '@/lib/runs/sweep/run-to-end';
import { useBridge } from '../support/bridge';

const bridge = useBridge();
const MORGAN = { email: 'morgan@example.com', firstName: 'MORGAN', lastName: 'MCMONTHLY' };

const subjectsTo = async (address) => (await bridge.mailTo(address)).map(({ subject }) => subject).sort();
const sweep = () => sweepToEnd({ dryRun: false, onProgress() {} });

async function submitWhileAbcIsDown(email, status) {
  await bridge.stopWorker();
  const fault = bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
  const { answer, id } = await bridge.submit(email);
  expect(answer).toBe('upstream_error');
  fault.remove();
  await bridge.startWorker();
  return bridge.settled(id, status);
}

test('an enrolled member is told once, with the exact name and email that Mindbody has', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  await bridge.submit(MORGAN.email);
  await bridge.settled(id, 'mb_success');

  const [mail, ...more] = await bridge.mailTo(MORGAN.email);
  expect(more).toEqual([]);
  expect(mail.text).toContain(
    `First name: ${client.FirstName}\nLast name: ${client.LastName}\nEmail: ${client.Email}`,
  );
});

test('a check that ABC delayed is followed by its result', async () => {
  bridge.sandbox.abc.addMember({ ...MORGAN, agreement: { nextDueAmount: '39.99' } });
  const { statusToken } = await submitWhileAbcIsDown(MORGAN.email, 'ineligible');
  const [mail] = await bridge.mailTo(MORGAN.email);
  expect(mail.subject).toBe('We could not add the free membership');
  expect(mail.text).toContain('Hello Morgan,');
  expect(mail.text).toContain(`/status/${statusToken}`);
  expect(mail.text).not.toContain('39.99');
});

test('an address that ABC does not hold gets nothing, even if ABC matches it loosely', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  await submitWhileAbcIsDown('morgan@example.net', 'member_missing');
  expect(await db().outboxMail.count({ where: { kind: { startsWith: 'member_' } } })).toBe(0);
});

test('the end of a membership goes to the address that ABC holds by then', async () => {
  const { member } = await bridge.enroll(MORGAN);
  bridge.sandbox.abc.updateMember(member.memberId, { personal: { email: 'moved@example.com' } });
  bridge.sandbox.abc.cancelMember(member.memberId);
  await sweep();
  expect(await subjectsTo('moved@example.com')).toEqual(['Your free membership at the studio has ended']);
  expect(await subjectsTo(MORGAN.email)).toEqual(['Your free membership at the studio is ready']);
});

test('the setting turns off all three', async () => {
  await seedSettings({ memberEmails: false });
  const member = bridge.sandbox.abc.addMember(MORGAN);
  const { id } = await submitWhileAbcIsDown(MORGAN.email, 'mb_success');
  bridge.sandbox.abc.cancelMember(member.memberId);
  await sweep();
  await bridge.settled(id, 'terminated');
  expect(await subjectsTo(MORGAN.email)).toEqual([]);
});

test('a request that asks for no email gets none', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  const { id } = await bridge.submit(MORGAN.email, { source: 'roster', notify: false });
  await bridge.settled(id, 'mb_success');
  expect(await subjectsTo(MORGAN.email)).toEqual([]);
});
