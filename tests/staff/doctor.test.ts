import { expect, test } from 'vitest';
import { runChecks } from '@/lib/staff/doctor';
import { ALERTS, useBridge } from '../support/bridge';
import { runCli } from '../support/processes';

const bridge = useBridge();
const MORGAN = { club: '1001', email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };

async function withStatus(wanted) {
  const checks = (await runChecks()).filter(({ status }) => status === wanted);
  return checks.map(({ name, detail, remedy }) => `${name} | ${detail} | ${remedy}`);
}

test('on a new bridge nothing fails, and no client is added for the rehearsal', async () => {
  expect(await withStatus('failed')).toEqual([]);
  expect(await withStatus('skipped')).toEqual([
    expect.stringMatching(/^Rehearsed purchase.*after the first enrollment/),
  ]);
  expect(bridge.sandbox.mindbody.clients).toEqual([]);
});

test('once there is a client every check passes, and nothing is bought', async () => {
  await bridge.enroll(MORGAN);
  expect((await runChecks()).filter(({ status }) => status !== 'passed')).toEqual([]);
  expect(bridge.sandbox.calls.count('mindbody', 'sale/purchasecontract')).toBe(2);
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});

test('a contract that expires and a login that may not terminate are warnings', async () => {
  const { mindbody } = bridge.sandbox;
  mindbody.changeContract(101, { ActionUponCompletionOfAutopays: 'ContractExpires' });
  mindbody.options.mayTerminate = false;
  expect(await withStatus('warning')).toEqual([
    expect.stringMatching(/^Ending contracts.*may not end.*permission group/),
    expect.stringMatching(/^Contract.*expires.*renew automatically/),
  ]);
  mindbody.options.mayReadPermissions = false;
  const { code, stdout } = await runCli(['doctor'], bridge.env);
  expect(stdout).toMatch(/skip {2}Ending contracts.*warn {2}Contract.*To fix.*but see the warning\./s);
  expect(code).toBe(0);
  expect(await bridge.mailTo(ALERTS)).toEqual([]);
});

test.each([
  [
    'a club that ABC refuses',
    ({ abc }) => abc.options.deniedClubs.add('1002'),
    /^ABC: Lakeside.*ask ABC.*club 1002/,
  ],
  [
    'one refused ABC endpoint',
    ({ abc }) => abc.options.deniedEndpoints.add('members/{id}'),
    /^ABC: Downtown.*members\/\{id\}/,
  ],
  [
    'Mindbody down',
    ({ faults }) => faults.add({ vendor: 'mindbody', status: 503 }),
    /^Mindbody login.*503.*may be down/,
  ],
  [
    'a renamed contract',
    ({ mindbody }) => Object.assign(mindbody.catalogue[0], { Name: 'Other' }),
    /^Contract.*“Other”.*Choose the contract/,
  ],
  [
    'a priced contract',
    ({ mindbody }) => Object.assign(mindbody.catalogue[0], { DepositAmount: 5 }),
    /^Contract.*\$5\.00.*to \$0/,
  ],
  [
    'an unsellable contract',
    ({ mindbody }) => Object.assign(mindbody.catalogue[0], { LocationPurchaseRestrictionIds: [2] }),
    /^Rehearsed.*sold at location 1/,
  ],
  [
    'a rejected payment',
    ({ mindbody }) => Object.assign(mindbody.options, { paymentFailure: true }),
    /^Rehearsed.*MBO_PAYMENT/,
  ],
  [
    'a charge on the receipt',
    ({ mindbody }) => Object.assign(mindbody.options, { receiptTotal: 2.5 }),
    /^Rehearsed.*\$2\.50/,
  ],
  [
    'a field that ABC lacks',
    ({ mindbody }) => mindbody.options.requiredFields.push('ReferredBy', 'BirthDate'),
    /^Required fields.*: Referred by\..*default/,
  ],
])('%s is the one failure, with its remedy', async (_case, breakIt, expected) => {
  await bridge.enroll(MORGAN);
  breakIt(bridge.sandbox);
  expect(await withStatus('failed')).toEqual([expect.stringMatching(expected)]);
});

test.each([
  [{ MBO_PASSWORD: 'not-the-password' }, /^Mindbody login.*Check .*MBO_USERNAME and MBO_PASSWORD/],
  [{ CLUBS: ',' }, /^ABC \| No club is set/],
  [{ SMTP_URL: '' }, /^Mail server.*Set SMTP_URL/],
  [{ ERROR_NOTIFIER_RECIPIENTS: ',' }, /^Alerts.*Add alert recipients/],
])('the setting %j is the one failure, each time it is tested', async (variables, expected) => {
  bridge.configure({ ...variables, BREAKER_COOLDOWN_SECONDS: '60' });
  expect(await withStatus('failed')).toEqual([expect.stringMatching(expected)]);
  expect(await withStatus('failed')).toEqual([expect.stringMatching(expected)]);
});
