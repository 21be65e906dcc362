import { definitions } from '../../lib/platform/settings/definitions';
import { runCli } from '../support/processes';
import { expectAccessible, PHONE, press, typeInto } from './accessible';
import { expect, test } from './fixtures';
import { confirm, rowsOf } from './panel-steps';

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
  await page.goto('/admin/settings/connections');
  await page.getByRole('button', { name: 'Test connections' }).click();
  await expect(page.getByRole('list', { name: 'Checks' })).toBeVisible();
}

test.afterEach(({ bridge: { sandbox } }) => {
  sandbox.faults.clear();
  sandbox.abc.options.deniedClubs.clear();
  Object.assign(sandbox.mindbody.options, { requiredFields: [], mayTerminate: true });
});

test('every setting is on a page that the list leads to, or beside the report', async ({
  adminPage: page,
}) => {
  await page.goto('/admin/settings');
  await expectAccessible(page);
  const links = page.getByRole('navigation', { name: 'Settings' }).getByRole('link');
  let shown = '';
  for (const title of await links.allTextContents()) {
    await links.getByText(title, { exact: true }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
    await expect(page.getByText('Asking Mindbody')).toBeHidden();
    await expectAccessible(page);
    shown += await page.getByRole('main').textContent();
    await page.getByRole('main').getByRole('link', { name: 'Settings', exact: true }).click();
  }
  await page.goto('/admin/report');
  shown += await page.getByRole('main').textContent();
  const labels = Object.values(definitions).map(({ label }) => label);
  expect(labels.filter((label) => !shown.includes(label))).toEqual([]);
});

test('a setting that a variable sets is locked', async ({ adminPage: page }) => {
  await page.goto('/admin/settings/plans');
  const locked = page.getByLabel('Paid-in-full threshold');
  await expect(locked).toBeDisabled();
  await expect(locked).toHaveValue('700.00');
  await expect(locked).toHaveAccessibleDescription(/Locked: set by ABC_PIF_UPGRADE_THRESHOLD/);
});

test('a club is added, renamed and removed by keyboard, and the focus keeps its place', async ({
  adminPage: page,
  bridge,
}) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  await page.setViewportSize(PHONE);
  await page.goto('/admin/settings/clubs');
  await typeInto(page.getByLabel('Club number'), '1003');
  await press(button('Add club'));
  await expect(page.getByLabel('Club number')).toHaveAccessibleDescription(
    /ABC does not let the bridge read/,
  );

  bridge.sandbox.abc.addClub('1003', 'Hilltop');
  await press(button('Add club'));
  await press(button('Rename Hilltop'));
  await typeInto(page.getByRole('dialog').getByLabel('Name'), 'The Hill');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(button('Rename The Hill')).toBeFocused();

  await press(button('Remove The Hill'));
  await page.keyboard.press('Escape');
  await expect(button('Remove The Hill')).toBeFocused();
  await page.keyboard.press('Enter');
  await press(page.getByRole('dialog').getByRole('button', { name: 'Remove' }));
  await expect(rowsOf(page, 'Clubs')).toHaveText([/Downtown/, /Lakeside/]);
  await expect(rowsOf(page, 'Clubs').last()).toBeFocused();
});

test('a bad value is named and nothing typed is lost; a good one is saved and audited', async ({
  adminPage: page,
  bridge,
}) => {
  await page.goto('/admin/settings/enrolling');
  await page.getByLabel('Invite them by email').check();
  await page.getByLabel('Minutes between syncs').fill('fifty');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('link', { name: /Minutes between syncs must be/ }).click();
  await expect(page.getByLabel('Minutes between syncs')).toBeFocused();

  await page.getByLabel('Minutes between syncs').fill('50');
  await save(page, 'Following ABC');
  await expect(page.getByLabel('Invite them by email')).toBeChecked();
  await page.goto('/admin/settings');
  await expect(card(page, 'Recent changes')).toContainText(`from “15” to “50”.${bridge.admin.email}`);
});

test('switches can be turned off and on', async ({ adminPage: page }) => {
  await page.goto('/admin/settings/members');
  for (const on of [false, true]) {
    await page.getByLabel('Emails to members').setChecked(on);
    await save(page, 'Words and emails');
    await expect(page.getByLabel('Emails to members')).toBeChecked({ checked: on });
  }
});

test('Test connections says how to mend each failure, and a default mends a required field', async ({
  adminPage: page,
  bridge,
}) => {
  bridge.sandbox.abc.options.deniedClubs.add('1002');
  bridge.sandbox.mindbody.options.requiredFields = ['ReferredBy', 'BirthDate'];
  bridge.sandbox.mindbody.options.mayTerminate = false;
  await testConnections(page);
  await expect(check(page, 'Ending contracts').getByRole('img', { name: 'Warning' })).toBeVisible();
  bridge.sandbox.mindbody.options.mayTerminate = true;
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
  await page.goto('/admin/settings/studio');
  await page.getByLabel('Referred by').fill('The gym');
  await save(page, 'Defaults for required fields');
  await testConnections(page);
  await expect(page.getByRole('status').filter({ hasText: 'No problems found.' })).toBeVisible();
  expect(await runCli(['doctor'], bridge.env)).toMatchObject({ code: 0 });
});

test('a test email reaches the alert recipients', async ({ adminPage: page, bridge }) => {
  await page.goto('/admin/settings/alerts');
  await press(page.getByRole('button', { name: 'Add another address' }));
  await page.keyboard.type('manager@example.com');
  await press(page.getByRole('button', { name: 'Remove admin@example.com' }));
  await save(page, 'By email');
  await expect(page.getByLabel('Alert recipients')).toHaveValue('manager@example.com');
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
  await page.goto('/admin/settings/studio');
  // Another location's contracts are not in the cache.
  await page.getByLabel('Mindbody location').fill('2');
  await save(page, 'The studio');
  await page.goto('/admin/settings/plans');
  await expect(page.getByText('Mindbody did not send its list of contracts')).toBeVisible();
  await page.getByRole('textbox', { name: 'Contract' }).fill('Guest Pass');
  await confirm(page, 'Preview changes', 'Save changes');
  expect(await bridge.query(`SELECT value FROM settings WHERE key = 'contractName'`)).toEqual([
    { value: 'Guest Pass' },
  ]);
});

test('a link to a part of Settings leads to its page', async ({ adminPage: page }) => {
  const pages = {
    'who-qualifies': 'plans',
    'free-membership': 'plans',
    studio: 'studio',
    'what-members-see': 'members',
    alerts: 'alerts',
    sweeps: 'sweeps',
    'your-website': 'website',
    'keeping-data': 'data',
  };
  for (const [anchor, name] of Object.entries(pages)) {
    await page.goto(`/admin/settings#${anchor}`);
    await expect(page).toHaveURL(`/admin/settings/${name}`);
  }
});
