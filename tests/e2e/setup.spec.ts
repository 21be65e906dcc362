import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { startSandbox } from '../../sandbox';
import { credentials } from '../../sandbox/credentials';
import { ADMIN, cleanUp, workFolder } from '../support/processes';
import { expectAccessible } from './accessible';
import { heading, mailTo } from './member-steps';
import {
  ABC_FIELDS,
  enroll,
  faultOn,
  fillIn,
  MINDBODY_FIELDS,
  passStep,
  signInAt,
  startIn,
  submitStep,
} from './setup-steps';

// The second test restores what the first has made. Each makes a database cluster, which is slow on a busy machine.
test.describe.configure({ mode: 'serial', timeout: 360_000 });

const FIRST_KEY = credentials.MBO_API_KEY;
const SECRETS = [
  FIRST_KEY,
  credentials.ABC_APP_KEY,
  credentials.MBO_PASSWORD,
  'the-second-api-key',
  'a/mail password',
];
let sandbox;
let kept;

test.beforeAll(async () => {
  sandbox = await startSandbox({ seed: 'demo' });
});

test.afterAll(async () => {
  credentials.MBO_API_KEY = FIRST_KEY;
  await cleanUp();
  await sandbox.close();
});

test('an empty folder and one command lead, through the wizard, to an enrolled member', async ({
  page,
  browser,
}) => {
  const folder = workFolder();
  const first = await startIn(folder, sandbox, ['start', '--live']);
  const visitor = await browser.newPage();
  let bridge = first;

  await test.step('only the link creates the first admin', async () => {
    await visitor.goto(`${bridge.url}/admin/welcome`);
    await expect(heading(visitor)).toHaveText('This link no longer works');
    await page.goto(bridge.link);
    await expectAccessible(page);
    await fillIn(page, { 'Your name': 'Olive Owner', Email: ADMIN.email, Password: ADMIN.password });
    await page.getByRole('button', { name: 'Create the admin' }).click();
    await expect(heading(page)).toHaveText('Public address');
    await visitor.goto(bridge.link);
    await expect(heading(visitor)).toHaveText('This link no longer works');
  });

  await test.step('the address, ABC and the clubs', async () => {
    await submitStep(page, { 'Public address': sandbox.url });
    await expect(faultOn(page)).toContainText('does not lead to this bridge');
    await passStep(page, { 'Public address': bridge.url }, 'ABC');
    await submitStep(page, { ...ABC_FIELDS, 'App key': 'mistyped', 'Club number': '1001' });
    await expect(faultOn(page)).toContainText('To fix: Check “App ID” and “App key”');
    await passStep(page, ABC_FIELDS, 'Clubs');
    await fillIn(page, { 'Club number': '1002' });
    await page.getByRole('button', { name: 'Add club' }).click();
    await expect(page.getByRole('list', { name: 'Clubs' })).toContainText(/Downtown.*Lakeside/);
    await passStep(page, {}, 'Mindbody');
  });

  await test.step('Mindbody waits for the owner, through a plain start', async () => {
    sandbox.mindbody.options.siteActivated = false;
    await submitStep(page, MINDBODY_FIELDS);
    await expect(faultOn(page)).toContainText('owner must also have activated');
    await expect(page.getByRole('figure')).toContainText(/Activation link.*http/);
    await expectAccessible(page);

    await bridge.stop();
    bridge = await startIn(folder, sandbox, ['start'], bridge.port);
    await visitor.goto(bridge.url);
    await expect(heading(visitor)).toHaveText('Sign-up is not open yet');
    await page.context().clearCookies();
    await signInAt(page, bridge, ADMIN);
    await expect(heading(page)).toHaveText('Mindbody');
    sandbox.mindbody.options.siteActivated = true;
    sandbox.mindbody.options.requiredFields.push('ReferredBy');
    await passStep(page, {}, 'Contract');
  });

  await test.step('the contract, mail and the plans', async () => {
    await page.getByLabel('Contract', { exact: true }).selectOption('Gym Partner Membership');
    await passStep(page, { 'Studio name': 'Sample Studio', 'Referred by': 'The gym' }, 'Mail');
    const { hostname, port } = new URL(sandbox.env.SMTP_URL);
    const login = { Username: 'gym', Password: 'a/mail password' };
    await passStep(
      page,
      { 'Mail server': hostname, Port: port, ...login, Sender: 'hello@example.com' },
      'Plans',
    );
    await mailTo({ sandbox }, ADMIN.email, /can send email/);
    const qualifying = page.getByText('Qualify for “Standard”').locator('+ dd');
    await expect(qualifying).toHaveText(/^[1-9]/);
    const before = Number(await qualifying.innerText());
    const onward = page.getByRole('button', { name: 'Test and continue' });
    await fillIn(page, { 'Monthly threshold': '300' });
    await expect(page.getByText('save your changes, or undo them')).toBeVisible();
    await expect(onward).toBeHidden();
    await page.getByRole('button', { name: 'Undo changes' }).click();
    await expect(page.getByLabel('Monthly threshold')).toHaveValue('49.00');
    await expect(onward).toBeVisible();
    await fillIn(page, { 'Monthly threshold': '30' });
    await page.getByRole('button', { name: 'Preview changes' }).click();
    await expect(page.getByRole('dialog')).toContainText(/\d would gain the membership/);
    await page.getByRole('button', { name: 'Save changes' }).click();
    await expect.poll(async () => Number(await qualifying.innerText())).toBeGreaterThan(before);
    expect(sandbox.mindbody.purchases).toEqual([]);
    await passStep(page, {}, 'Go live');
    kept = { key: await page.getByRole('figure').locator('pre').innerText() };
    await page.getByLabel('I have put the recovery key').check();
    await page.getByRole('button', { name: 'Go live' }).click();
    await expect(heading(page)).toHaveText('Home');
  });

  await test.step('a member enrolls, which is one of the checks on Home', async () => {
    await enroll(visitor, bridge, 'morgan.monthly@example.com');
    expect(sandbox.mindbody.purchases).toHaveLength(1);
    expect((await mailTo({ sandbox }, 'morgan.monthly@example.com', /is ready/)).from).toBe(
      'hello@example.com',
    );
    await page.getByRole('button', { name: 'Mark done: Enroll a colleague' }).click();
    await expect(page.getByText('1 of 7 done')).toBeVisible();
  });

  await test.step('a key is replaced with no restart, and is never shown', async () => {
    credentials.MBO_API_KEY = 'the-second-api-key';
    await page.goto(`${bridge.url}/admin/settings/connections`);
    const card = page.locator('section').filter({ has: page.getByLabel('API key') });
    await fillIn(card, { 'API key': credentials.MBO_API_KEY });
    await card.getByRole('button', { name: 'Test and save' }).click();
    await expect(page.getByText('Tested and saved.')).toBeVisible();
    await expect(card.getByLabel('API key')).toBeEmpty();
    await expectAccessible(page);
    await enroll(visitor, bridge, 'taylor.twoclubs@example.com');
    const html = await (await page.request.get(page.url())).text();
    const said = JSON.stringify([html, first.output, bridge.output]);
    for (const secret of SECRETS) expect(said).not.toContain(secret);
  });

  await page.goto(`${bridge.url}/admin/settings/backups`);
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download a fresh backup' }).click();
  kept.backup = path.join(workFolder(), 'downloaded.backup.gz');
  await (await downloading).saveAs(kept.backup);
  expect((await bridge.stop()).code).toBe(0);
  expect(readdirSync(folder)).toEqual(['.data']);
});

test('its backup and recovery key bring it back in another empty folder, which enrolls again', async ({
  page,
}) => {
  const bridge = await startIn(workFolder(), sandbox, ['start', '--live']);
  await page.goto(bridge.link);
  await page.getByRole('link', { name: 'Restore from a backup' }).click();
  await page.getByLabel('Backup file').setInputFiles(kept.backup);
  const restoreWith = async (key) => {
    await page.getByLabel('Recovery key').fill(key);
    await page.getByRole('button', { name: 'Restore' }).click();
  };
  await restoreWith('not-the-recovery-key');
  await expect(faultOn(page)).toContainText('recovery key');
  await restoreWith(kept.key);
  await expect(page.getByText('The backup is restored')).toBeVisible({ timeout: 120_000 });

  await enroll(page, bridge, 'morgan.monthly@example.com');
  await enroll(page, bridge, 'blake.biweekly@example.com');
  expect(sandbox.mindbody.purchases).toHaveLength(3);
  await signInAt(page, bridge, ADMIN);
  await expect(page.getByText('1 of 7 done')).toBeVisible();
  await expect(page.getByText('Links in emails lead to another address')).toBeVisible();
  await page.getByRole('link', { name: 'Open Connections' }).click();
  await fillIn(page, { 'Public address': bridge.url });
  await page.getByRole('button', { name: 'Test and save' }).first().click();
  await expect
    .poll(async () => (await page.request.get(`${bridge.url}/api/v1/openapi.json`)).text())
    .toContain(bridge.url);
  expect((await bridge.stop()).stderr).not.toContain('APP_SECRET');
});
