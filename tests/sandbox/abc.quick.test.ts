import { expect, test } from 'vitest';
import { sandboxForFile } from './callers';

const { sandbox, abc } = await sandboxForFile();
const add = (email, rest = {}) => sandbox.abc.addMember({ email, ...rest }).memberId;
const idsAt = async (path) => (await abc(path)).body.members?.map((row) => row.memberId);

test('a member has string values, and empty fields are left out', async () => {
  const id = add('ann@example.com', { personal: { birthDate: undefined, city: '' } });
  const [{ personal, agreement }] = (await abc(`1001/members/${id}`)).body.members;
  expect(id).toMatch(/^[0-9a-f]{32}$/);
  expect([personal.isActive, agreement.nextDueAmount]).toEqual(['true', '59.99']);
  expect(personal).not.toHaveProperty('birthDate');
  expect(personal).not.toHaveProperty('city');
  expect(sandbox.calls.count('abc', 'members/{id}')).toBe(1);
});

test('the email search is loose, puts a cancelled row first and has no agreement', async () => {
  const exact = add('ann@example.com');
  const alike = add('A.nn+gym@example.org');
  add('bob@example.com');
  add('ann@example.com', { club: '1002' });
  sandbox.abc.cancelMember(alike);
  const { members } = (await abc('1001/members/personals?email=ann@example.com')).body;
  expect(members.map((row) => row.memberId)).toEqual([alike, exact]);
  expect(members[1]).not.toHaveProperty('agreement');
});

test('the search follows a change of email, and a removed member stops coming back', async () => {
  const id = add('ann@example.com');
  sandbox.abc.updateMember(id, { personal: { email: 'new@example.com' } });
  expect(await idsAt('1001/members/personals?email=ann@example.com')).toBeUndefined();
  expect(await idsAt('1001/members/personals?email=new@example.com')).toEqual([id]);
  sandbox.abc.removeMember(id);
  expect((await abc(`1001/members/${id}`)).body.status).toEqual({ message: 'No records found.', count: '0' });
});

test('ids after an encoded comma, and ids of another club, are lost', async () => {
  const ids = [add('a@example.com'), add('b@example.com'), add('c@example.com', { club: '1002' })];
  expect(await idsAt(`1001/members?memberIds=${ids.join(',')}`)).toEqual(ids.slice(0, 2));
  expect(await idsAt(`1001/members?memberIds=${ids.join('%2C')}`)).toEqual([ids[0]]);
  sandbox.abc.options.maxIdsPerCall = 2;
  const tooMany = await abc(`1001/members?memberIds=${ids.join(',')}`);
  expect(tooMany).toMatchObject({ status: 200, body: { status: { message: 'Too many member ids.' } } });
});

test('a club is paged, filtered by status and never by email', async () => {
  const ids = ['a', 'b', 'c'].map((name) => add(`${name}@example.com`));
  add('prospect@example.com', { personal: { joinStatus: 'Prospect' } });
  sandbox.abc.options.maxPageSize = 2;
  const path = '1001/members?activeStatus=active&joinStatus=member&email=c@example.com&size=5000';
  expect((await abc(path)).body.status).toEqual({ message: 'success', count: '2', nextPage: '2' });
  expect((await abc(`${path}&page=2`)).body.status).toEqual({ message: 'success', count: '1' });
  sandbox.abc.options.repeatRowsBetweenPages = true;
  expect(await idsAt(`${path}&page=2`)).toEqual(ids.slice(1));
  sandbox.abc.cancelMember(ids[0]);
  expect(await idsAt(path)).toEqual(ids.slice(1));
});

test('without the Accept header the answer is XML', async () => {
  sandbox.abc.addClub('0436', 'Bars & Bells');
  expect((await abc('0436/clubs', { accept: undefined })).body).toMatch(/^<\?xml.*<name>Bars &#38; Bells</);
});

test('access is by key, club and endpoint', async () => {
  sandbox.abc.options.deniedClubs.add('1002');
  sandbox.abc.options.deniedEndpoints.add('members');
  for (const path of ['9999/clubs', '01001/clubs', '1002/clubs', '1001/members']) {
    expect(await abc(path)).toMatchObject({ status: 401, body: 'Not Authorized' });
  }
  expect((await abc('1001/clubs')).body.club.name).toBe('Downtown');
  expect((await abc('1001/clubs', { app_key: 'wrong' })).status).toBe(403);
  sandbox.abc.options.notAuthorizedStatus = 200;
  expect((await abc('9999/clubs')).body.status.message).toBe('Not Authorized');
});
