import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { retryNow } from '@/lib/staff/desk/retry';
import { saveSettings } from '@/lib/staff/settings/save';
import { hasSpec, specFaults } from '@/tests/sandbox/spec-check';
import { ADMIN, ALERTS, DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();
const MORGAN = { email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };
const addMorgansClient = (more) =>
  bridge.sandbox.mindbody.addClient({
    FirstName: 'Morgan',
    LastName: 'Monthly',
    Email: MORGAN.email,
    ...more,
  });
const ourContract = () => bridge.sandbox.mindbody.catalogue.find((contract) => contract.Id === 101);

async function submitMorgan(status) {
  bridge.sandbox.abc.addMember(MORGAN);
  return bridge.settled((await bridge.submit(MORGAN.email)).id, status);
}

const PAST = { StartDate: '2001-01-01', EndDate: '2002-01-01' };
const CURRENT = { StartDate: '2020-01-01', EndDate: '2098-01-01' };
const FUTURE = { StartDate: '2098-01-02', EndDate: '2099-01-01' };
const ENDED = { TerminationDate: '2021-01-01' };

test.each([
  ['an open row lacks a date', [{ StartDate: '2001-01-01', EndDate: null }, FUTURE], 0, 0],
  ['an open row is current', [CURRENT, FUTURE, { ...CURRENT, ...ENDED }], 0, 0],
  ['a terminated row is current', [{ ...CURRENT, ...ENDED }, PAST], 0, 1],
  ['an open row starts in the future', [PAST, FUTURE], 1, 1],
  ['only past rows are open', [PAST], 0, 1],
  ['no rows are open', [{ ...PAST, ...ENDED }], 0, 1],
  ['only another contract is held', [{ ...CURRENT, ContractID: 999 }], 0, 1],
])('when %s', async (_name, rows, terminations, purchases) => {
  const client = addMorgansClient();
  for (const row of rows) bridge.sandbox.mindbody.addContractRow(client, row);

  await submitMorgan('mb_success');
  expect(bridge.sandbox.mindbody.terminations).toHaveLength(terminations);
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(purchases);
});

test('the contract is found on a later page of the catalogue', async () => {
  const { catalogue, options } = bridge.sandbox.mindbody;
  options.maxPageSize = 7;
  catalogue.unshift(
    ...Array.from({ length: 20 }, (_, n) => ({ ...ourContract(), Id: 500 + n, Name: `Other ${n}` })),
  );

  expect((await submitMorgan('mb_success')).responsePayload.mindbody_contract_id).toBe(101);
});

test.each([
  'FirstPaymentAmountTotal',
  'RecurringPaymentAmountTotal',
  'TotalContractAmountTotal',
  'PromoPaymentAmountTotal',
  'DepositAmount',
])('a contract with a %s is never bought, and a retry sees the studio’s fix', async (charge) => {
  ourContract()[charge] = 0.01;
  const { id, problemCode } = await submitMorgan('mb_failed');
  expect(problemCode).toBe('contract_not_free');
  expect(bridge.sandbox.mindbody.clients).toEqual([]);

  ourContract()[charge] = 0;
  await retryNow(DESK, id);
  await bridge.settled(id, 'mb_success');
});

test('a receipt with a charge enrolls the member and alerts the admins', async () => {
  bridge.sandbox.mindbody.options.receiptTotal = 12.5;

  expect((await submitMorgan('mb_success')).problemCode).toBe('charged');
  expect(await bridge.mailTo(ALERTS)).toMatchObject([{ text: expect.stringContaining('$12.50') }]);
});

test('a payment failure inside an HTTP 200 is a failure, and is not tried again', async () => {
  bridge.sandbox.mindbody.options.paymentFailure = 'Card declined';

  expect((await submitMorgan('mb_failed')).problemCode).toBe('payment_failed');
  expect(bridge.sandbox.calls.count('mindbody', 'sale/purchasecontract')).toBe(1);
});

test('account credit replaces the card when it is set', async () => {
  bridge.configure({ MBO_PAYMENT: 'account_credit' });
  await submitMorgan('mb_success');

  const [{ request }] = bridge.sandbox.mindbody.purchases;
  expect(request.UseAccountCredit).toBe(true);
  expect(request).not.toHaveProperty('CreditCardInfo');
});

test('a member who holds the earlier contract does not get the new one as well', async () => {
  const { id } = await bridge.enroll(MORGAN);
  bridge.sandbox.mindbody.catalogue.push({ ...ourContract(), Id: 777, Name: 'Next Year' });
  await saveSettings(ADMIN, { contractName: 'Next Year', locationId: '1' });
  bridge.forgetCaches();

  await bridge.submit(MORGAN.email);
  expect((await bridge.settled(id, 'mb_success')).responsePayload.mindbody_contract_id).toBe(101);
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});

test('a refusal mails the admins once: who, which step, what to do, a link and the details', async () => {
  const body = { Error: { Code: 'ValidationFailed', Message: 'Not sold at this location.' } };
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'sale/purchasecontract', status: 400, body });
  const { id } = await submitMorgan('mb_failed');

  expect(bridge.sandbox.calls.count('mindbody', 'sale/purchasecontract')).toBe(1);
  const [mail, ...others] = await bridge.mailTo(ALERTS);
  expect(others).toEqual([]);
  for (const words of [
    'Morgan Monthly',
    'Downtown',
    'Buying the free contract',
    'Retry now',
    `/admin/members/${id}`,
    'Not sold at this location.',
    'abc_member_id',
  ]) {
    expect(mail.text).toContain(words);
    expect(mail.html).toContain(words);
  }
});

test('a fault of our own fails the attempt and mails the admins', async () => {
  const { id } = await db().intakeAttempt.create({
    data: { club: '1001', email: MORGAN.email, status: 'enqueued' },
  });
  await retryNow(DESK, id);

  expect((await bridge.settled(id, 'failed')).problemCode).toBe('internal');
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    { subject: expect.stringContaining('fault of its own') },
  ]);
});

test('a password email that fails is retried and shown, and leaves the member enrolled', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '1' });
  const fault = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/sendpasswordresetemail',
    status: 500,
  });
  const { id, problemCode } = await submitMorgan('mb_success');
  expect([problemCode, fault.hits]).toEqual(['password_reset_failed', 2]);

  fault.remove();
  await retryNow(DESK, id);
  expect(await bridge.settled(id, 'mb_success')).toMatchObject({
    problemCode: null,
    responsePayload: { mindbody_password_reset_sent: true },
  });
});

test.skipIf(!hasSpec)('the bridge’s own requests fit Mindbody’s specification', async () => {
  await bridge.enroll({ email: 'first@example.com', firstName: 'First' });
  bridge.sandbox.mindbody.addContractRow(addMorgansClient({ Active: false }), FUTURE);
  await submitMorgan('mb_success');

  const calls = bridge.sandbox.calls.list.filter((call) => call.vendor === 'mindbody');
  expect(new Set(calls.map((call) => call.endpoint)).size).toBe(13);
  expect(calls.flatMap(specFaults)).toEqual([]);
});
