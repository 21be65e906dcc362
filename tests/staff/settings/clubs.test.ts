import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { addClub, removeClub, renameClub } from '@/lib/staff/settings/clubs';
import { ADMIN, DESK, useBridge } from '../../support/bridge';

const bridge = useBridge({ worker: false });
const add = (number, name = '') => addClub(ADMIN, { number, name });
const names = async () => (await settings()).clubs.map(({ name }) => name);

test('a club takes the name typed, or ABC’s, or its number', async () => {
  const { abc } = bridge.sandbox;
  for (const number of ['0042', '1004', '1005']) abc.addClub(number, 'Hilltop, North');
  await Promise.all([add('42'), add('1004', ' The Hill ')]);
  abc.options.deniedEndpoints.add('clubs');
  await add('1005');
  expect((await names()).toSorted()).toEqual([
    'Club 1005',
    'Downtown',
    'Hilltop North',
    'Lakeside',
    'The Hill',
  ]);
});

test('a club whose members cannot be read is refused, and raises no alarm', async () => {
  const { abc, faults } = bridge.sandbox;
  await expect(add('1003')).rejects.toThrow('does not let the bridge read the members of club 1003');
  abc.addClub('1003', 'Hilltop');
  abc.options.deniedEndpoints.add('members');
  await expect(add('1003')).rejects.toThrow('does not let the bridge read');
  expect(await db().outboxMail.count()).toBe(0);
  expect(await db().vendorHealth.findUnique({ where: { vendor: 'abc' } })).toMatchObject({
    refusedAccess: [],
  });

  faults.add({ vendor: 'abc', status: 503 });
  await expect(add('1003')).rejects.toThrow('ABC is not answering');
  expect(await names()).toEqual(['Downtown', 'Lakeside']);
});

test('bad input, plain staff and a locked list change nothing', async () => {
  await expect(add('ten')).rejects.toThrow('Enter the club’s number');
  await expect(add('01001')).rejects.toThrow('already in the list, as Downtown');
  await expect(renameClub(ADMIN, { number: '1001', name: 'A,1003:B' })).rejects.toThrow('no comma');
  await expect(add('1003', 'x'.repeat(81))).rejects.toThrow('at most 80');
  await expect(removeClub(ADMIN, '1003')).rejects.toThrow('no longer in the list');
  await expect(removeClub(DESK, '1001')).rejects.toThrow('Only an admin');
  expect(await names()).toEqual(['Downtown', 'Lakeside']);
  bridge.configure({ CLUBS: '1001:Downtown' });
  await expect(removeClub(ADMIN, '1001')).rejects.toThrow('set by CLUBS');
});
