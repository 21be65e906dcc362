import { expect, test } from 'vitest';
import { ann, annQuery, sandboxForFile } from './callers';

const { sandbox, mindbody } = await sandboxForFile();
const studio = sandbox.mindbody;
const refusal = (status, Code) => ({ status, body: { Error: { Code } } });
const clientsAt = async (query, headers) =>
  (await mindbody(`client/clients?${query}`, undefined, headers)).body.Clients;

test('a token needs the staff login, and expires', async () => {
  const login = { Username: sandbox.env.MBO_USERNAME, Password: sandbox.env.MBO_PASSWORD };
  expect(await mindbody('usertoken/issue', { ...login, Password: 'x' })).toMatchObject(
    refusal(403, 'DeniedAccess'),
  );
  Object.assign(studio.options, {
    now: () => new Date('2030-01-01T00:00Z'),
    tokenLifetimeMs: 1000,
    expiresWithZ: false,
  });
  const { AccessToken, Expires } = (await mindbody('usertoken/issue', login)).body;
  const use = () => mindbody('site/genders', undefined, { authorization: `Bearer ${AccessToken}` });
  expect(Expires).toBe('2030-01-01T00:00:01.000');
  expect((await use()).status).toBe(200);
  studio.options.now = () => new Date(`${Expires}Z`);
  expect(await use()).toMatchObject(refusal(401, 'DeniedAccess'));
});

test('a missing key is refused, and a wrong path gives HTML', async () => {
  expect(await mindbody('site/sites', undefined, { 'api-key': undefined })).toMatchObject(
    refusal(401, 'DeniedAccess'),
  );
  expect(await mindbody('client/nothing')).toMatchObject({
    status: 404,
    body: expect.stringContaining('<html>'),
  });
});

test('adding refuses duplicates, rehearsals and missing fields, but not relatives', async () => {
  studio.addClient({ ...ann, Active: false });
  const relative = { ...ann, FirstName: 'Bob' };
  const add = (client) => mindbody('client/addclient', client);
  expect(await add({ ...ann, FirstName: 'ANN' })).toMatchObject(refusal(400, 'InvalidClientCreation'));
  expect((await add({ ...relative, Test: true })).status).toBe(400);
  studio.options.requiredFields = ['IsMale', 'EmergContact'];
  const lacking = await add({ ...relative, Gender: 'Male', EmergencyContactInfoName: 'Ann' });
  expect(lacking.body.Error).toEqual({
    Code: 'MissingRequiredFields',
    Message: expect.stringMatching(/: EmergContact$/),
  });
  studio.options.requiredFields = ['IsMale'];
  expect((await add({ ...relative, Gender: 'Male' })).status).toBe(200);
  expect(studio.clients).toHaveLength(2);
});

test('duplicates ignore case, have no Active, and follow an edited client', async () => {
  const client = studio.addClient(ann);
  const duplicates = async () => (await mindbody(`client/clientduplicates?${annQuery}`)).body;
  expect((await duplicates()).ClientDuplicates).toEqual([
    { ...ann, Id: client.Id, UniqueId: client.UniqueId },
  ]);
  client.Email = 'other@example.com';
  expect((await duplicates()).ClientDuplicates).toEqual([]);
  Object.assign(studio.options, { duplicatesMatch: 'name', duplicatesKey: 'Clients' });
  expect((await duplicates()).Clients).toMatchObject([{ Email: 'other@example.com' }]);
});

test('search hides the inactive and the new, drops unknown names, and is empty without a token', async () => {
  studio.addClient({ ...ann, Active: false });
  await mindbody('client/addclient', { ...ann, FirstName: 'Joanna' });
  expect(await clientsAt('request.searchText=ann')).toEqual([]);
  expect(await clientsAt('request.searchText=ann&request.includeInactive=true')).toHaveLength(1);
  expect(await clientsAt('searchText=nobody')).toMatchObject([{ FirstName: 'Joanna' }]);
  expect(await clientsAt('', { authorization: undefined })).toEqual([]);
});

test('the unique id wins over an Id that was edited to collide', async () => {
  const older = studio.addClient({ ...ann, FirstName: 'Older' });
  const client = studio.addClient(ann);
  const formerId = client.Id;
  client.Id = older.Id;
  const info = (query) => mindbody(`client/clientcompleteinfo?request.clientId=${query}`);
  expect(await info(formerId)).toMatchObject(refusal(404, 'ClientNotFound'));
  expect((await info(client.Id)).body.Client.FirstName).toBe('Older');
  expect((await info(`${client.Id}&request.uniqueClientId=${client.UniqueId}`)).body.Client.FirstName).toBe(
    'Ann',
  );
});

test('an update needs CrossRegionalUpdate off, reactivates, and wipes an echoed card', async () => {
  const client = studio.addClient({ ...ann, Active: false, ClientCreditCard: { LastFour: '1111' } });
  const update = (Client, CrossRegionalUpdate) =>
    mindbody('client/updateclient', { Client, CrossRegionalUpdate });
  expect(await update({ Id: client.Id })).toMatchObject(refusal(400, 'ValidationFailed'));
  expect(client.Active).toBe(false);
  const { body } = await update({ Id: client.Id }, false);
  expect(client).toMatchObject({ Active: true, ClientCreditCard: { LastFour: '1111' } });
  await update(body.Client, false);
  expect(client.ClientCreditCard).toBeNull();
});

test('a password reset under another spelling answers 200 and does nothing', async () => {
  const client = studio.addClient(ann);
  for (const UserFirstName of ['Anne', 'ANN', 'Ann']) {
    const request = { UserEmail: ann.Email, UserFirstName, UserLastName: ann.LastName };
    expect((await mindbody('client/sendpasswordresetemail', request)).status).toBe(200);
  }
  expect(client.passwordResets).toBe(1);
});
