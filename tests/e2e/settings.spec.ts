import { definitions } from '../../lib/platform/settings/definitions';
import { runCli } from '../support/processes';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';

test.use({ bridgeEnv: { OWNED_BY: 'settings', ABC_PIF_UPGRADE_THRESHOLD: '700' } });

const card = (page, title) =>
  page.locator('section').filter({ has: page.getByRole('heading', { name: title, exact: true }) });
const check = (page, name) =>
  page
    .getByRole('list', { name: 'Checks' })
    .getByRole('listitem')
    .filter({ has: page.getByText(name, { exact: true }) });

async function save(page, title) {
  await card(page, title).getByRole('button', { name: 'Save' }).click();
  await expect(page.getByTestId('toast')).toHaveText('Settings saved.');
  await page.reload();
}

// It also makes the bridge forget Mindbody's lists, so the page then shows what the sandbox holds now.
async function testConnections(page) {
  await page.goto('/admin/settings');
  await page.getByRole('button', { name: 'Test connections' }).click();
  await expect(page.getByRole('list', { name: 'Checks' })).toBeVisible();
}

test.afterEach(({ bridge: { sandbox } }) => {
  sandbox.faults.clear();
  sandbox.abc.options.deniedClubs.clear();
  sandbox.mindbody.options.requiredFields = [];
});

test('every setting is on the page, and one that a variable sets is locked', async ({ adminPage: page }) => {
  await page.goto('/admin/settings');
  for (const { label } of Object.values(definitions))
    await expect(page.getByText(label, { exact: true })).toBeVisible();
  const locked = page.getByLabel('Paid-in-full threshold');
  await expect(locked).toBeDisabled();
  await expect(locked).toHaveValue('700.00');
  await expect(locked).toHaveAccessibleDescription(/Locked: set by ABC_PIF_UPGRADE_THRESHOLD/);
  await expectAccessible(page);
});

test('a bad value is named and nothing typed is lost; a good one is saved and audited', async ({
  adminPage: page,
  bridge,
}) => {
  await page.goto('/admin/settings');
  await page.getByLabel('Bi-weekly threshold').fill('$30');
  await page.getByLabel('Monthly threshold').fill('fifty');
  await card(page, 'Who qualifies').getByRole('button', { name: 'Save' }).click();
  await page.getByRole('link', { name: 'Monthly threshold must be an amount such as 49.00.' }).click();
  await expect(page.getByLabel('Monthly threshold')).toBeFocused();
  await expect(page.getByLabel('Bi-weekly threshold')).toHaveValue('$30');

  await page.getByLabel('Monthly threshold').fill('45');
  await save(page, 'Who qualifies');
  await expect(page.getByLabel('Bi-weekly threshold')).toHaveValue('30.00');
  await expect(card(page, 'Recent changes')).toContainText(`from “49.00” to “45.00”.${bridge.admin.email}`);
});

test('switches can be turned off and on', async ({ adminPage: page }) => {
  await page.goto('/admin/settings');
  for (const on of [false, true]) {
    await page.getByLabel('Emails to members').setChecked(on);
    await save(page, 'What members see');
    await expect(page.getByLabel('Emails to members')).toBeChecked({ checked: on });
  }
});

test('the contract is chosen from Mindbody’s list, where only free ones can be', async ({
  adminPage: page,
  bridge,
}) => {
  bridge.sandbox.mindbody.catalogue.push({ Id: 150, Name: 'Guest Pass' });
  await testConnections(page);
  await page.reload();
  await expect(page.getByRole('option', { name: 'Unlimited Monthly (up to $1,788.00)' })).toBeDisabled();

  // As from a page that was loaded before the studio set the price.
  await page.getByRole('option', { name: /Unlimited Monthly/ }).evaluate((option) => {
    option.disabled = false;
  });
  await page.getByLabel('Contract', { exact: true }).selectOption('Unlimited Monthly');
  await card(page, 'Free membership').getByRole('button', { name: 'Save' }).click();
  await expect(card(page, 'Free membership').getByRole('alert')).toContainText('is not free');

  await page.getByLabel('Contract', { exact: true }).selectOption({ label: 'Guest Pass (free)' });
  await save(page, 'Free membership');
  await expect(page.getByRole('combobox', { name: 'Contract' })).toHaveValue('Guest Pass');
});

test('Test connections says how to mend each failure, and a default mends a required field', async ({
  adminPage: page,
  bridge,
}) => {
  bridge.sandbox.abc.options.deniedClubs.add('1002');
  bridge.sandbox.mindbody.options.requiredFields = ['ReferredBy', 'BirthDate'];
  await testConnections(page);
  await expect(check(page, 'ABC: Downtown (1001)').getByRole('img', { name: 'Passed' })).toBeVisible();
  await expect(check(page, 'ABC: Lakeside (1002)')).toContainText(/To fix: .*ask ABC.*club 1002/);
  await expect(check(page, 'Required fields')).toContainText('Referred by');
  await expectAccessible(page);
  const failing = await runCli(['doctor'], bridge.env);
  expect(failing).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAIL {2}ABC: Lakeside.*\n +To fix: /),
  });

  bridge.sandbox.abc.options.deniedClubs.clear();
  await page.reload();
  await page.getByLabel('Referred by').fill('The gym');
  await save(page, 'Defaults for required fields');
  await testConnections(page);
  await expect(card(page, 'Connections').getByRole('status')).toHaveText('No problems found.');
  expect(await runCli(['doctor'], bridge.env)).toMatchObject({ code: 0 });
});

test('a test email reaches the alert recipients', async ({ adminPage: page, bridge }) => {
  await page.goto('/admin/settings');
  await page.getByLabel('Alert recipients').fill('manager@example.com');
  await save(page, 'Alerts');
  await page.getByRole('button', { name: 'Send a test email' }).click();
  const subjects = () =>
    bridge.sandbox.mailbox.messages
      .filter(({ to }) => to.includes('manager@example.com'))
      .map(({ subject }) => subject);
  await expect.poll(subjects).toContainEqual(expect.stringMatching(/test/i));
});

test('the panel says when changes to Mindbody are paused', async ({ adminPage: page, bridge }) => {
  await bridge.query(`INSERT INTO settings VALUES ('writesPaused', 'true')`);
  await page.goto('/admin/staff');
  await expect(page.getByText('Changes to Mindbody are paused')).toBeVisible();
  await bridge.query(`DELETE FROM settings WHERE key = 'writesPaused'`);
});

test('settings can be saved while Mindbody hangs', async ({ adminPage: page, bridge }) => {
  bridge.sandbox.faults.add({ vendor: 'mindbody', hang: true });
  await page.goto('/admin/settings');
  // Another location's contracts are not in the cache.
  await page.getByLabel('Mindbody location').fill('2');
  await save(page, 'Studio');
  await expect(page.getByText('Mindbody did not send its list of contracts')).toBeVisible();
  await page.getByRole('textbox', { name: 'Contract' }).fill('Gym Partner Membership');
  await card(page, 'Free membership').getByRole('button', { name: 'Save' }).click();
  await expect(page.getByTestId('toast')).toHaveText('Settings saved.');
  expect(await bridge.query(`SELECT value FROM settings WHERE key = 'contractName'`)).toEqual([
    { value: 'Gym Partner Membership' },
  ]);
});

test('each link at the top leads to its section', async ({ adminPage: page }) => {
  await page.goto('/admin/settings');
  await expect(card(page, 'Free membership')).toBeVisible();
  const links = await page.getByRole('navigation', { name: 'On this page' }).getByRole('link').all();
  expect(links).toHaveLength(8);
  for (const link of links) {
    await link.click();
    await expect(card(page, await link.textContent())).toBeInViewport();
  }
});
