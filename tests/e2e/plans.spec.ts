import { monthlyContract } from '../../sandbox/mindbody/catalogue';
import { expectAccessible, PHONE, press, tabTo, typeInto } from './accessible';
import { expect, test } from './fixtures';
import { enrollNew, rowsOf } from './panel-steps';

test.use({ bridgeEnv: { OWNED_BY: 'plans' } });

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test('a change of plan is previewed before it is saved, on a phone and by keyboard', async ({
  adminPage: page,
  bridge,
}) => {
  bridge.sandbox.mindbody.catalogue.push(
    monthlyContract(150, 'All Access', 0),
    monthlyContract(151, 'Guest Pass', 0),
  );
  await enrollNew(bridge, 'holder');
  await enrollNew(bridge, 'riser', { agreement: { membershipType: 'Diamond' } });
  await bridge.query('UPDATE abc_records SET listed = true');
  const dialog = page.getByRole('dialog');
  const plan = (place) => page.getByRole('group', { name: `Plan ${place}`, exact: true });
  const stored = () =>
    bridge.query(`SELECT key FROM settings WHERE key IN ('plans', 'monthlyThresholdCents')`);
  await page.setViewportSize(PHONE);
  await page.goto('/admin/settings/plans');
  await expect(page.getByRole('option', { name: 'Unlimited Monthly (up to $1,788.00)' })).toBeDisabled();

  await test.step('a slip of one digit shows who would lose, and is not saved', async () => {
    await typeInto(page.getByLabel('Monthly threshold'), '490');
    await press(button(page, 'Preview changes'));
    await expect(dialog).toContainText('from $49.00 to $490.00');
    await press(dialog.locator('summary', { hasText: '2 would lose the membership' }));
    await expect(dialog.getByText('Pays $59.99 monthly; needs more than $490.00.').first()).toBeVisible();
    await expectAccessible(page);
    await press(button(dialog, 'Cancel'));
    await expect(button(page, 'Preview changes')).toBeFocused();
    expect(await stored()).toEqual([]);
    await typeInto(page.getByLabel('Monthly threshold'), '49');
  });

  await test.step('a plan is added above the first, for one membership type', async () => {
    await press(button(page, 'Add a plan'));
    await page.keyboard.type('Top');
    await press(button(page, 'Preview changes'));
    await press(page.getByRole('link', { name: 'Plan 2: Contract must be filled in.' }));
    await page.keyboard.type('All');
    await press(plan(2).locator('summary', { hasText: 'Membership types' }));
    await tabTo(plan(2).getByLabel('Diamond (1)'));
    await page.keyboard.press('Space');
    await press(button(page, 'Move plan 2 up'));
    await expect(plan(1).getByLabel('Plan name')).toHaveValue('Top');
    await expectAccessible(page);
    await press(button(page, 'Preview changes'));
    await expect(rowsOf(dialog, 'Effects')).toContainText([
      '1 would move up a plan',
      'Nobody would lose the membership',
    ]);
    await press(button(dialog, 'Save changes'));
    await expect(page.getByTestId('toast')).toHaveText('Plans saved.');
    await page.reload();
    await expect(plan(1).getByLabel('Contract')).toHaveValue('All Access');
  });

  await test.step('a priced contract is refused, and holders of an old one move when asked', async () => {
    const contract = plan(2).getByLabel('Contract');
    // As from a page that was loaded before the studio set the price.
    await contract
      .getByRole('option', { name: /Unlimited/ })
      .evaluate((option) => option.removeAttribute('disabled'));
    await contract.selectOption('Unlimited Monthly');
    await press(button(page, 'Preview changes'));
    await press(button(dialog, 'Save changes'));
    await expect(dialog.getByRole('alert')).toContainText('is not free');
    await page.keyboard.press('Escape');

    await contract.selectOption('Guest Pass');
    await press(button(page, 'Preview changes'));
    await press(button(dialog, 'Save changes'));
    await press(page.getByRole('button', { name: /^Move \d members?$/ }));
    await expectAccessible(page);
    await press(dialog.getByRole('button', { name: /^Move/ }));
    await expect(page.getByRole('heading', { name: 'Old contracts' })).toBeHidden();
    expect(await bridge.query('SELECT FROM people WHERE contract_id = 151')).not.toEqual([]);
  });
});
