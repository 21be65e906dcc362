import { expect, test } from 'vitest';
import { readWholeClub } from '@/lib/members/directory/read-club';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { countMembershipTypes } from '@/lib/staff/settings/plans/directory';
import { listOldContracts, moveHolders } from '@/lib/staff/settings/plans/old-contracts';
import { previewPlans } from '@/lib/staff/settings/plans/preview';
import { savePlans } from '@/lib/staff/settings/plans/save-plans';
import { monthlyContract } from '@/sandbox/mindbody/catalogue';
import { ADMIN, DESK, useBridge } from '../../support/bridge';

const bridge = useBridge();

const ANY = { types: [], clubs: [], monthly: '', biweekly: '', paidInFull: '' };
const STANDARD = {
  ...ANY,
  name: 'Standard',
  contract: 'Gym Partner Membership',
  monthly: '49',
  biweekly: '24.98',
  paidInFull: '688',
};
const TOP = { ...ANY, name: 'Top', contract: 'All Access', types: ['platinum'] };

const person = (firstName, nextDueAmount, membershipType = 'Premier') => ({
  firstName,
  lastName: 'Sample',
  email: `${firstName.toLowerCase()}@example.com`,
  agreement: { nextDueAmount, membershipType },
});
const preview = (...plans) => previewPlans(ADMIN, JSON.stringify(plans));
const save = async (...plans) => savePlans(ADMIN, JSON.stringify(plans), (await preview(...plans)).receipt);
const addContract = () => bridge.sandbox.mindbody.catalogue.push(monthlyContract(150, 'All Access', 0));

async function affected(...plans) {
  const groups = Object.entries((await preview(...plans)).groups).filter(([, { count }]) => count > 0);
  return Object.fromEntries(
    groups.map(([effect, { examples }]) => [
      effect,
      examples.map(({ name }) => name.split(' ')[0]).toSorted(),
    ]),
  );
}

test('the preview says who would gain, move and lose, with no vendor call', async () => {
  await bridge.enroll(person('Holder', '55.00'));
  const { id } = await bridge.enroll(person('Exempt', '55.00'));
  await bridge.enroll(person('Riser', '80.00', 'Platinum'));
  await db().person.updateMany({
    where: { attempts: { some: { id } } },
    data: { exemption: { by: 'admin', reason: 'Coach' } },
  });
  for (const fields of [person('Unasked', '55.00'), person('Gainer', '30.00', 'PLATINUM')])
    bridge.sandbox.abc.addMember(fields);
  await readWholeClub({}, '1001');
  await bridge.stopWorker();
  const calls = bridge.sandbox.calls.list.length;

  const dearer = { ...STANDARD, monthly: '60' };
  expect(await affected(TOP, dearer)).toEqual({
    gain: ['Gainer'],
    up: ['Riser'],
    lose: ['Holder'],
    drop: ['Unasked'],
  });
  expect(await affected({ ...STANDARD, name: 'Renamed' })).toEqual({});
  expect(await affected({ ...STANDARD, contract: 'All Access' })).toEqual({});
  expect(
    await affected({ ...STANDARD, types: ['Platinum'] }, { ...STANDARD, name: 'Less', contract: 'Guest' }),
  ).toEqual({ down: ['Exempt', 'Holder'] });
  expect(await preview(dearer)).toMatchObject({
    changes: ['Changed “Monthly threshold” of “Standard” from $49.00 to $60.00.'],
    checked: 5,
    unreadClubs: ['Lakeside'],
  });
  expect(bridge.sandbox.calls.list).toHaveLength(calls);
  expect(await settings()).toMatchObject({ plans: [], monthlyThresholdCents: 4900 });
  expect((await countMembershipTypes(await settings())).map(({ count }) => count)).toEqual([3, 2]);
});

test('only what was previewed is saved, and one plain plan stays in the thresholds', async () => {
  const dearer = JSON.stringify([{ ...STANDARD, monthly: '$60' }]);
  const { receipt } = await previewPlans(ADMIN, dearer);
  await expect(savePlans(ADMIN, dearer.replace('60', '600'), receipt)).rejects.toThrow(
    'Preview your changes again',
  );
  await expect(savePlans(DESK, dearer, receipt)).rejects.toThrow('Only an admin');
  await save({ ...STANDARD, monthly: '55' });
  await expect(savePlans(ADMIN, dearer, receipt)).rejects.toThrow('Preview your changes again');
  expect(await settings()).toMatchObject({ plans: [], monthlyThresholdCents: 5500 });

  await save(TOP, STANDARD);
  expect((await settings()).plans).toEqual([
    { name: 'Top', contract: 'All Access', types: ['platinum'] },
    { name: 'Standard', contract: STANDARD.contract, monthly: 4900, biweekly: 2498, paidInFull: 68_800 },
  ]);
  expect((await preview(STANDARD, TOP)).changes).toEqual(['Put the plans in this order: Standard, Top.']);
});

test('faults are named by field, and variables are respected', async () => {
  const { issues } = await preview(
    { ...TOP, contract: '' },
    { ...STANDARD, name: 'TOP', monthly: 'fifty' },
  ).catch((error) => error);
  expect(issues.map(({ path }) => path[0])).toEqual(['plan-1-contract', 'plan-2-name', 'plan-2-monthly']);
  await expect(preview()).rejects.toThrow('from 1 to 20 plans');
  await expect(previewPlans(ADMIN, '{')).rejects.toThrow('could not be read');

  bridge.configure({ ABC_MONTHLY_UPGRADE_THRESHOLD: '49' });
  await expect(preview({ ...STANDARD, monthly: '60' })).rejects.toThrow('Nothing has been changed');
  expect((await preview(TOP, STANDARD)).overridden).toEqual(['ABC_MONTHLY_UPGRADE_THRESHOLD']);
  bridge.configure({ PLANS: '[{"name":"Top","contract":"All Access"}]' });
  await expect(preview(STANDARD)).rejects.toThrow('set by PLANS');
});

test('holders keep an old contract until an admin moves them', async () => {
  addContract();
  const { id } = await bridge.enroll(person('Holder', '55.00'));
  const ledger = async () =>
    (await db().ledgerEntry.findMany({ orderBy: { id: 'asc' } })).map(({ contractId }) => contractId);
  expect(await listOldContracts(await settings())).toEqual([]);
  await save({ ...STANDARD, contract: 'All Access' });
  const [old] = await listOldContracts(await settings());
  expect(old).toEqual({
    plan: 'Standard',
    contractId: 101,
    from: STANDARD.contract,
    to: 'All Access',
    staying: 1,
    moving: 0,
  });
  await expect(moveHolders(DESK, old)).rejects.toThrow('Only an admin');
  await expect(moveHolders(ADMIN, { ...old, to: 'Another' })).rejects.toThrow('the plan has changed');
  expect(await ledger()).toEqual([101]);

  expect(await moveHolders(ADMIN, old)).toBe(1);
  await bridge.settled(id, 'mb_success');
  expect(await ledger()).toEqual([101, 150, 101]);
  expect(await listOldContracts(await settings())).toEqual([]);
  await expect(moveHolders(ADMIN, old)).rejects.toThrow('Nobody is left to move');
});
