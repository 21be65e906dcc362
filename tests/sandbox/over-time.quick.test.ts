import { expect, test } from 'vitest';
import { ann, card, sandboxForFile } from './callers';

const { sandbox, abc, mindbody, control } = await sandboxForFile();
const { abc: gym, mindbody: studio } = sandbox;
const at = (time) => () => new Date(time);
const buy = (client, ContractId) =>
  mindbody('sale/purchasecontract', { ClientId: client.Id, ContractId, CreditCardInfo: card });
const terms = (client) =>
  client.contracts.map(
    (row) => `${row.StartDate.slice(0, 10)} ${row.EndDate.slice(0, 10)} ${row.AutopayStatus}`,
  );
const idsAt = async (path) => ((await abc(path)).body.members ?? []).map((row) => row.memberId);

test('as days pass, a term renews or expires, and a contract may start on a set day', async () => {
  Object.assign(studio.options, { now: at('2030-03-10T17:00:00Z'), phantomRow: false });
  const [renewing, expiring, later] = [
    {},
    { ActionUponCompletionOfAutopays: 'ContractExpires' },
    { ClientsChargedOn: 'FirstOfTheMonth' },
  ].map((terms) => ({
    client: studio.addClient({ ...ann, BirthDate: '1990-04-12' }),
    contract: studio.addContract({ Name: 'Monthly', NumberOfAutopays: 1, ...terms }),
  }));
  for (const { client, contract } of [renewing, expiring, later]) await buy(client, contract.Id);
  expect(terms(later.client)).toEqual(['2030-04-01 2030-04-30 Active']);
  await control('POST', '/days', { days: 35 });
  expect(terms(renewing.client)).toEqual(['2030-02-03 2030-03-05 Inactive', '2030-03-06 2030-04-05 Active']);
  expect(terms(expiring.client)).toEqual(['2030-02-03 2030-03-05 Inactive']);
  expect(later.client).toMatchObject({
    BirthDate: '1990-04-12T00:00:00',
    CreationDate: '2030-02-03T13:00:00',
  });
});

test('memberships follow the rows that cover today', async () => {
  studio.changeContract(101, { AssignsMembershipId: 7 });
  const clients = Array.from({ length: 6 }, () => studio.addClient(ann));
  const [, ended, suspended, deleted] = clients.map((client) => studio.addContractRow(client));
  await control('POST', `/rows/${ended.Id}/end`);
  await control('POST', `/rows/${suspended.Id}/suspend`);
  await control('DELETE', `/rows/${deleted.Id}`);
  await control('PATCH', `/clients/${clients[4].UniqueId}`, { Active: false });
  await control('PATCH', '/options/mindbody', { membershipErrors: [clients[5].Id] });
  const path = `client/activeclientsmemberships?${clients.map(({ Id }) => `request.clientIds=${Id}`).join('&')}`;
  const rows = (await mindbody(path)).body.ClientMemberships;
  expect(rows.map((row) => row.Memberships?.map(({ MembershipId }) => MembershipId))).toEqual([
    [7],
    [],
    [],
    [],
    [],
    undefined,
  ]);
  expect(rows[5].ErrorMessage).toContain('could not be read');
  studio.options.maxUrlLength = 100;
  expect(await mindbody(path)).toMatchObject({ status: 414, body: expect.stringContaining('<html>') });
});

test('a merged client is gone for good, and a stale Id may outweigh the unique id', async () => {
  const [kept, removed] = [studio.addClient(ann), studio.addClient(ann)];
  const read = ({ Id, UniqueId }) =>
    mindbody(`client/clientcontracts?request.clientId=${Id}&request.uniqueClientId=${UniqueId}`);
  studio.addContractRow(removed);
  await control('POST', `/clients/${removed.UniqueId}/merge`, { into: kept.UniqueId });
  expect((await read(removed)).status).toBe(404);
  expect(studio.addClient(ann).UniqueId).toBeGreaterThan(removed.UniqueId);
  const stale = { ...kept };
  studio.renumberClient(kept, 'A7');
  expect((await read(stale)).body.Contracts).toMatchObject([{ PayerClientId: kept.UniqueId }]);
  studio.options.uniqueIdWins = false;
  expect((await read(stale)).status).toBe(404);
});

test('an update goes to whoever had the Id first, and complete info may omit rows', async () => {
  const stranger = studio.addClient({ FirstName: 'Sam', LastName: 'Stranger', Id: '7', Active: false });
  const { Id, UniqueId } = studio.addClient({ ...ann, Id: '7', Active: false });
  const update = (Client) => mindbody('client/updateclient', { Client, CrossRegionalUpdate: false });
  expect((await update({ Id, UniqueId, Email: 'new@example.com' })).body.Client).toMatchObject({
    UniqueId: stranger.UniqueId,
    Email: 'new@example.com',
    Active: true,
  });
  expect((await update({ Id, ...ann })).body.Error.Code).toBe('InvalidClientCreation');
  const [current] = [{}, { StartDate: '2099-01-01' }, { TerminationDate: '2099-01-01' }].map((row) =>
    studio.addContractRow(stranger, row),
  );
  studio.options.completeInfoOmits = ['future', 'terminated'];
  const { body } = await mindbody('client/clientcompleteinfo?request.clientId=7');
  expect(body.ClientContracts).toMatchObject([{ Id: current.Id }]);
});

test.each([
  [{}, { TerminationDate: '2099-01-01' }, 'client', 200],
  [{ terminateAgain: false }, { TerminationDate: '2099-01-01' }, 'client', 400],
  [{}, { StartDate: '2020-01-01' }, 'client', 200],
  [{ terminatePastRow: false }, { StartDate: '2020-01-01' }, 'client', 400],
  [{ terminateBeforeStart: true }, { StartDate: '2099-01-01' }, 'client', 200],
  [{}, { PayerClientId: 55 }, 'payer', 200],
  [{ terminateAs: 'payer' }, { PayerClientId: 55 }, 'client', 400],
  [{ terminateAs: 'client' }, { PayerClientId: 55 }, 'payer', 404],
  [{ mayTerminate: false }, {}, 'client', 403],
])('with %j, terminating %j as the %s answers %i', async (options, given, who, status) => {
  Object.assign(studio.options, options);
  const client = studio.addClient(ann);
  const reply = await mindbody('client/terminatecontract', {
    ClientId: who === 'payer' ? '55' : client.Id,
    ClientContractId: studio.addContractRow(client, given).Id,
    TerminationDate: studio.today(),
  });
  expect([reply.status, studio.terminations.length]).toEqual([status, Number(status === 200)]);
});

test('a login reads its permissions, and a key that is not let in still gets the activation code', async () => {
  const permissions = () => mindbody('staff/staffpermissions?request.staffId=1');
  studio.options.mayTerminate = false;
  expect((await permissions()).body.UserGroup.DeniedPermissions).toContain(
    'DeleteAndTerminateClientContracts',
  );
  studio.options.mayReadPermissions = false;
  expect((await permissions()).status).toBe(403);
  studio.options.siteActivated = false;
  expect((await mindbody('site/locations')).status).toBe(403);
  expect((await mindbody('site/activationcode')).body.ActivationCode).toBe('sandbox-activation-code');
});

test("ABC's changes are those whose timestamp moved", async () => {
  Object.assign(gym.options, { now: at('2030-03-10T17:00:00Z'), duesMoveTimestamp: false });
  const ids = Array.from({ length: 4 }, () => gym.addMember({}).memberId);
  sandbox.passDays(2);
  gym.checkIn(ids[0]);
  gym.cancelMember(ids[1]);
  gym.updateMember(ids[2], { agreement: { nextDueAmount: '9.99' } });
  const path =
    '1001/members?lastModifiedTimestampRange=2030-03-10 12:59:00.000000,2030-03-10 13:01:00.000000';
  expect(await idsAt(path)).toEqual(ids.slice(0, 2));
  expect((await abc(path.replace(',', '%2C'))).body.status.message).toContain('Invalid');
  for (const [dateFilter, found] of Object.entries({ ignored: ids, empty: [], lossy: [ids[1]] })) {
    gym.options.dateFilter = dateFilter;
    expect(await idsAt(path)).toEqual(found);
  }
});

test('a transferred member keeps their fields and flags, and the last page may name itself', async () => {
  const { memberId } = gym.addMember({ email: ann.Email, sharing: { email: false, deleteGdpr: true } });
  const moved = await control('POST', `/members/${memberId}/transfer`, { club: '1002', newId: true });
  expect(await idsAt('1001/members')).toEqual([]);
  expect(await idsAt(`1002/members/personals?email=${ann.Email}`)).toEqual([moved.body.memberId]);
  Object.assign(gym.options, { lastNextPage: 'same', bareValues: true });
  const { status, members } = (await abc('1002/members')).body;
  expect([status.nextPage, members[0].agreement.nextDueAmount]).toEqual(['1', 59.99]);
  expect(members[0].personal.dataSharingPreferences).toEqual({
    marketingPreferences: { email: 'false' },
    memberDataFlags: { deleteGdpr: 'true' },
  });
});
