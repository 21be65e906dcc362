import { expect, test } from 'vitest';
import {
  candidateKey,
  chooseCandidate,
  chooseNewClient,
  chooseTypedClient,
  supplyFields,
} from '@/lib/staff/desk/review';
import { DESK, useBridge } from '@/tests/support/bridge';
import { auditOf, MORGAN, submitted } from './support';

const bridge = useBridge();
const addClient = (changes) =>
  bridge.sandbox.mindbody.addClient({
    FirstName: 'Morgan',
    LastName: 'Monthly',
    Email: MORGAN.email,
    ...changes,
  });

async function doubled() {
  const clients = [addClient(), addClient()];
  return { clients, ...(await submitted(bridge, 'needs_review')) };
}

test('the chosen candidate gets the contract, and a second choice is refused', async () => {
  const { id, clients, responsePayload } = await doubled();
  const [first, second] = responsePayload.client_candidates.map(candidateKey);
  await expect(chooseCandidate(DESK, id, '1/1')).rejects.toThrow('Choose one of the listed clients.');
  await chooseCandidate(DESK, id, second);
  await expect(chooseCandidate(DESK, id, first)).rejects.toThrow('already been dealt with');

  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ mindbodyClientId: clients[1].Id });
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
  expect(await auditOf(id)).toEqual([`Chose Mindbody client ${clients[1].Id}.`]);
});

test('"None of these" among exact matches asks for a name that differs, and then adds the client', async () => {
  const { id } = await doubled();
  await chooseNewClient(DESK, id);
  expect((await bridge.settled(id, 'needs_review')).problemCode).toBe('name_taken');

  await supplyFields(DESK, id, { FirstName: 'Morgan Q', LastName: 'Monthly' });
  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.clients.map(({ contracts }) => contracts.length)).toEqual([0, 0, 2]);
});

test('a typed id is used only if Mindbody has this person under it', async () => {
  const { id } = await doubled();
  const stranger = addClient({ FirstName: 'Sasha', LastName: 'Stranger', Email: 'sasha@example.com' });
  const married = addClient({ LastName: 'Married' });
  await expect(chooseTypedClient(DESK, id, '404')).rejects.toThrow('Mindbody has no client 404.');
  await expect(chooseTypedClient(DESK, id, stranger.Id)).rejects.toThrow('is Sasha Stranger');
  const outage = bridge.sandbox.faults.add({ vendor: 'mindbody', status: 503 });
  await expect(chooseTypedClient(DESK, id, married.Id)).rejects.toThrow('nothing was changed');
  outage.remove();

  await chooseTypedClient(DESK, id, ` ${married.Id} `);
  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ mindbodyClientId: married.Id });
});

test('a namesake is left alone when staff add a new client', async () => {
  bridge.sandbox.mindbody.options.duplicatesMatch = 'name';
  const namesake = addClient({ Email: 'another@example.com' });
  const { id } = await submitted(bridge, 'needs_review');
  await chooseNewClient(DESK, id);

  expect((await bridge.settled(id, 'mb_success')).mindbodyClientId).not.toBe(namesake.Id);
  expect(bridge.sandbox.mindbody.clients).toHaveLength(2);
  expect(await auditOf(id)).toEqual(['Chose to add a new Mindbody client.']);
});

test('missing fields are checked, then sent to Mindbody', async () => {
  bridge.sandbox.mindbody.options.requiredFields = ['BirthDate', 'ReferredBy'];
  const { id } = await submitted(bridge, 'needs_review', { ...MORGAN, personal: { birthDate: null } });
  await expect(supplyFields(DESK, id, { BirthDate: '1990-04-21' })).rejects.toThrow('Referred by');
  await expect(supplyFields(DESK, id, { BirthDate: '1990-02-30', ReferredBy: 'Gym' })).rejects.toThrow(
    'as a date',
  );
  await supplyFields(DESK, id, { BirthDate: '1990-04-21', ReferredBy: 'Gym', Email: 'other@example.com' });

  await bridge.settled(id, 'mb_success');
  expect(bridge.sandbox.mindbody.clients).toMatchObject([
    { BirthDate: '1990-04-21T00:00:00', ReferredBy: 'Gym', Email: MORGAN.email },
  ]);
  expect(await auditOf(id)).toEqual(['Supplied: Birth date, Referred by.']);
});
