import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { seedSettings } from '@/lib/platform/settings/store';
import { chooseClient, chooseNewClient, supplyFields } from '@/lib/staff/desk/review';
import { ALERTS, DESK, useBridge } from '@/tests/support/bridge';

const bridge = useBridge();
const MORGAN = { email: 'morgan@example.com', firstName: 'MORGAN', lastName: "O'MONTHLY" };
const AS_CLIENT = { FirstName: 'Morgan', LastName: "O'Monthly", Email: 'Morgan@Example.com' };

const endpoints = () =>
  bridge.sandbox.calls.list.filter((call) => call.vendor === 'mindbody').map((call) => call.endpoint);

async function submitMorgan(status, fields = {}) {
  bridge.sandbox.abc.addMember({ ...MORGAN, ...fields });
  return bridge.settled((await bridge.submit(MORGAN.email)).id, status);
}

test('a new member gets a client with readable names, the contract and one password email', async () => {
  const personal = {
    birthDate: '1990-04-21',
    addressLine1: '1 Sample Road',
    city: 'Troy',
    postalCode: '12180',
  };
  const attempt = await submitMorgan('mb_success', { personal });

  const { clients, purchases } = bridge.sandbox.mindbody;
  expect(clients).toMatchObject([
    {
      FirstName: 'Morgan',
      LastName: "O'Monthly",
      Email: MORGAN.email,
      MobilePhone: '(212) 555-0142',
      SendAccountEmails: true,
      SendScheduleEmails: true,
      SendPromotionalEmails: false,
      BirthDate: '1990-04-21T00:00:00',
      AddressLine1: '1 Sample Road',
      City: 'Troy',
      passwordResets: 1,
    },
  ]);
  expect(purchases).toMatchObject([
    {
      contractId: 101,
      request: { SendNotifications: false, CreditCardInfo: { CreditCardNumber: '4111111111111111' } },
    },
  ]);
  expect(purchases[0].request).not.toHaveProperty('StartDate');
  expect(attempt.responsePayload).toMatchObject({
    mindbody_client_id: clients[0].Id,
    mindbody_client: { uniqueId: clients[0].UniqueId },
    mindbody_contract_id: 101,
    mindbody_contract_purchase: { ContractId: 101 },
    mindbody_password_reset_sent: true,
  });
  const events = await db().event.findMany({ where: { status: { not: null } }, orderBy: { id: 'asc' } });
  expect(events.map((event) => event.status)).toEqual([
    'pending',
    'found',
    'eligible',
    'enqueued',
    'mb_success',
  ]);
  expect((await bridge.mailTo(MORGAN.email)).map((mail) => mail.text)).toEqual([
    expect.stringContaining("O'Monthly"),
  ]);
});

test('a new member costs 8 calls cold and 5 warm, and a reactivated client 7', async () => {
  await bridge.enroll({ email: 'first@example.com', firstName: 'First' });
  expect(endpoints()).toHaveLength(8);

  bridge.sandbox.calls.clear();
  await bridge.enroll({ email: 'second@example.com', firstName: 'Second' });
  expect([...endpoints().slice(0, 2).sort(), ...endpoints().slice(2)]).toEqual([
    'client/clientduplicates',
    'client/clients',
    'client/addclient',
    'sale/purchasecontract',
    'client/sendpasswordresetemail',
  ]);

  bridge.sandbox.calls.clear();
  const client = bridge.sandbox.mindbody.addClient({ ...AS_CLIENT, Active: false });
  const attempt = await submitMorgan('mb_success');
  expect(endpoints()).toHaveLength(7);
  expect(client).toMatchObject({ Active: true, passwordResets: 1 });
  expect(attempt.responsePayload.mindbody_duplicate_client_reactivated).toBe(true);
});

test.each(['ClientDuplicates', 'Clients', 'Duplicates'])(
  'an existing client is used, when listed under %s',
  async (key) => {
    bridge.sandbox.mindbody.options.duplicatesKey = key;
    const client = bridge.sandbox.mindbody.addClient(AS_CLIENT);

    expect((await submitMorgan('mb_success')).mindbodyClientId).toBe(client.Id);
    expect(endpoints()).not.toContain('client/addclient');
    expect(endpoints()).not.toContain('client/updateclient');
  },
);

test('a duplicates reply with no list is an error, and adds nobody', async () => {
  bridge.configure({ JOB_RETRY_LIMIT: '1' });
  bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/clientduplicates',
    status: 200,
    body: { Matches: [] },
  });

  expect((await submitMorgan('mb_failed')).errorMessage).toContain('unknown shape');
  expect(bridge.sandbox.mindbody.clients).toEqual([]);
});

test('resubmitting reactivates a client whom the studio deactivated, and sends the password email again', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  client.Active = false;

  expect(await bridge.submit(MORGAN.email)).toEqual({ answer: 'mb_client_created', id });
  await bridge.settled(id, 'mb_success');
  expect(client).toMatchObject({ Active: true, passwordResets: 2 });
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});

test('of several exact matches, the one that holds the contract is used', async () => {
  bridge.sandbox.mindbody.addClient(AS_CLIENT);
  const holder = bridge.sandbox.mindbody.addClient(AS_CLIENT);
  bridge.sandbox.mindbody.addContractRow(holder, { StartDate: '2020-01-01', EndDate: '2099-01-01' });

  expect((await submitMorgan('mb_success')).mindbodyClientId).toBe(holder.Id);
  expect(bridge.sandbox.mindbody.purchases).toEqual([]);
});

test('several exact matches wait for staff, who are mailed once and choose', async () => {
  bridge.sandbox.mindbody.addClient(AS_CLIENT);
  const second = bridge.sandbox.mindbody.addClient(AS_CLIENT);
  const { id, problemCode, responsePayload } = await submitMorgan('needs_review');
  expect(problemCode).toBe('several_clients');
  await bridge.submit(MORGAN.email);
  await bridge.settled(id, 'needs_review');
  expect(await bridge.mailTo(ALERTS)).toHaveLength(1);

  await chooseClient(DESK, id, responsePayload.client_candidates[1]);
  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.purchases).toMatchObject([{ clientUniqueId: second.UniqueId }]);
});

test('a match with another email waits for staff, who can add a new client', async () => {
  bridge.sandbox.mindbody.options.duplicatesMatch = 'name';
  bridge.sandbox.mindbody.addClient({ ...AS_CLIENT, Email: 'namesake@example.com' });
  const { id, problemCode } = await submitMorgan('needs_review');
  expect(problemCode).toBe('similar_client');

  await chooseNewClient(DESK, id);
  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.clients.map((client) => client.contracts.length)).toEqual([0, 2]);
});

test('a client who replaces one that is gone gets a password email too', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  const { mindbody } = bridge.sandbox;
  mindbody.mergeClient(
    client,
    mindbody.addClient({ FirstName: 'Other', LastName: 'Name', Email: 'other@example.com' }),
  );
  await bridge.submit(MORGAN.email);
  expect((await bridge.settled(id, 'mb_success')).problemCode).toBe('client_gone');

  await chooseNewClient(DESK, id);
  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.clients).toHaveLength(2);
  expect(bridge.sandbox.calls.count('mindbody', 'client/sendpasswordresetemail')).toBe(2);
});

test('required fields come from ABC, then the defaults, then staff', async () => {
  bridge.sandbox.mindbody.options.requiredFields = ['IsMale', 'ReferredBy', 'BirthDate'];
  await seedSettings({ fieldDefaults: { ReferredBy: 'Gym' } });
  const { id, responsePayload } = await submitMorgan('needs_review', {
    personal: { gender: 'Female', birthDate: undefined },
  });
  expect(responsePayload.missing_fields).toEqual(['BirthDate']);

  await expect(supplyFields(DESK, id, { BirthDate: 'spring' })).rejects.toThrow('as a date');
  await supplyFields(DESK, id, { BirthDate: '1985-02-03' });
  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.clients).toMatchObject([
    { Gender: 'Female', ReferredBy: 'Gym', BirthDate: '1985-02-03T00:00:00' },
  ]);
});

test('a field that became required since it was cached is asked of staff', async () => {
  await bridge.enroll({ email: 'first@example.com', firstName: 'First' });
  bridge.sandbox.mindbody.options.requiredFields = ['ReferredBy'];

  expect((await submitMorgan('needs_review')).responsePayload.missing_fields).toEqual(['ReferredBy']);
});

test('a client whose id the studio edited is still found', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  client.Id = 'EDITED-1';

  await bridge.submit(MORGAN.email);
  expect((await bridge.settled(id, 'mb_success')).mindbodyClientId).toBe('EDITED-1');
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});

test('simultaneous submissions through two clubs add one client, buy once and send one password email', async () => {
  for (const club of ['1001', '1002']) bridge.sandbox.abc.addMember({ ...MORGAN, club });
  bridge.sandbox.mindbody.options.refuseDuplicates = false;
  bridge.sandbox.latency.mindbody = 20;

  const answers = await Promise.all(
    ['1001', '1002', '1001', '1002', '1001'].map((club) => bridge.submit(MORGAN.email, { club })),
  );
  const attempts = await Promise.all(
    [...new Set(answers.map(({ id }) => id))].map((id) => bridge.settled(id, 'mb_success')),
  );
  expect(attempts.map((attempt) => attempt.attemptsCount).sort()).toEqual([2, 3]);
  expect(bridge.sandbox.mindbody.clients).toMatchObject([{ passwordResets: 1 }]);
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});
