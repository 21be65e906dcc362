import { readFile } from 'node:fs/promises';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';

test.use({ bridgeEnv: { OWNED_BY: 'members', JOB_RETRY_DELAY_SECONDS: '3600' } });

const MARKUP = '<img src=x onerror=alert(1)>';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const timeline = (page) => page.getByRole('list', { name: 'Timeline' });
const history = (page) => page.getByRole('list', { name: 'History' });
const rows = (page) => page.getByRole('region', { name: 'Members' }).locator('tbody > tr');
const expectStatus = (page, label) => expect(page.locator('h1 + span')).toHaveText(label);

/** Opens a button's dialog, fills it in by label, and confirms. */
async function confirm(page, name, fields = {}) {
  await button(page, name).click();
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
  await dialog.locator('[type=submit]').click();
  await expect(dialog).toBeHidden();
}

/** Enrolls from the desk, which ends on the member's page. */
async function enroll(page, email) {
  await page.goto('/admin/members');
  await button(page, 'Enroll someone').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Club').selectOption('1001');
  await dialog.getByLabel('Email').fill(email);
  await dialog.getByLabel('Phone').fill('(518) 555-0100');
  await button(dialog, 'Check and enroll').click();
  await page.waitForURL(/\/admin\/members\/\d+$/);
}

test.afterEach(({ bridge: { sandbox } }) => {
  sandbox.faults.clear();
  Object.assign(sandbox.mindbody.options, { requiredFields: [], duplicatesMatch: 'all' });
});

test('the list filters, searches, sorts, pages and exports, all by its address', async ({
  adminPage: page,
  bridge,
}) => {
  await bridge.query(`
    INSERT INTO intake_attempts (club, email, status, updated_at, response_payload)
    SELECT '1002', 'listed' || n || '@example.com', CASE WHEN n % 10 = 0 THEN 'terminated' ELSE 'ineligible' END,
      timestamptz '2020-01-01 12:00Z' + n * interval '1 day', jsonb_build_object('member_name', 'Listed ' || 100 + n)
    FROM generate_series(1, 60) n`);
  const pager = page.getByRole('navigation', { name: 'Pages' });
  await page.goto('/admin/intake_attempts?club=1002');
  await expect(page).toHaveURL('/admin/members?club=1002');
  await expect(rows(page).first()).toContainText('Listed 160');
  await pager.getByRole('link', { name: 'Next' }).click();
  await expect(pager).toContainText('51–60 of 60');

  await button(page, 'Member').click();
  await expect(rows(page).first()).toContainText('Listed 101');
  await page.getByLabel('Status', { exact: true }).selectOption('Membership ended');
  await expect(rows(page)).toHaveCount(6);
  await page.getByLabel('Changed from').fill('2020-02-01');
  await expect(rows(page)).toHaveCount(3);
  await page.getByRole('searchbox').fill('LISTED 150');
  await page.keyboard.press('Enter');
  await expect(rows(page)).toHaveText([/listed50@example.com/]);
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await page.reload();
  await expect(rows(page)).toHaveText([/Listed 140/, /Listed 150/, /Listed 160/]);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  expect((await readFile(await download.path(), 'utf8')).match(/Listed \d+/g)).toEqual([
    'Listed 140',
    'Listed 150',
    'Listed 160',
  ]);

  await page.setViewportSize({ width: 390, height: 800 });
  await button(page, 'Filters (3)').click();
  await page.getByLabel('Club', { exact: true }).selectOption('Downtown');
  await expect(page.getByText('Nobody matches')).toBeVisible();
  await expectAccessible(page);
});

test('nonsense in an address is never a server error', async ({ adminPage: page }) => {
  const nonsense =
    'status=x&club=%00&problem=constructor&q=%00%25%ED%A0%80&from=0000-00-00&sort=1&page=-1&page=2';
  expect((await page.goto(`/admin/members?${nonsense}`)).status()).toBe(200);
  await expect(page.getByText('made no sense and was ignored: status, club, problem, from')).toBeVisible();
  expect((await page.request.get(`/admin/api/members/export?${nonsense}`)).status()).toBe(400);
  for (const path of [
    'members',
    'members/person',
    'members/gym/1001',
    'members/retries',
    'api/members',
    'intake_attempts',
  ])
    for (const id of ['999999', '99999999999', 'x'])
      expect((await page.request.get(`/admin/${path}/${id}`)).status()).toBe(404);
});

test('a member’s life from approval to erasure, with markup in their name staying text', async ({
  adminPage: page,
  bridge,
}) => {
  test.slow();
  const email = 'markup@example.com';
  bridge.sandbox.abc.addMember({
    email,
    firstName: MARKUP,
    lastName: 'Markup',
    agreement: { nextDueAmount: '39.99' },
  });
  await enroll(page, email);
  const id = page.url().split('/').at(-1);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${MARKUP} Markup`);
  await expect(history(page)).toContainText('Pays $39.99 monthly; needs more than $49.00.');

  await confirm(page, 'Approve anyway', { Reason: 'Guest of the owner' });
  await expectStatus(page, 'Enrolled');
  await expect(history(page)).toContainText('Mindbody sent their password email.');
  await confirm(page, 'Remove exemption');
  await confirm(page, 'Exempt from sweeps', { Reason: 'Coach' });
  await expect(history(page)).toContainText('Exempted them from sweeps: Coach');
  await button(page, 'Resend password email').click();
  await expect(history(page).getByText('Mindbody sent their password email.')).toHaveCount(2);
  await expect.poll(() => bridge.query('SELECT id FROM outbox WHERE sent_at IS NULL')).toEqual([]);
  await page.getByLabel('Note').fill(MARKUP);
  await button(page, 'Add note').click();
  await expect(history(page).getByRole('listitem').first()).toContainText(
    `${MARKUP}By ${bridge.admin.email}`,
  );

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  for (const folded of ['Every step', 'Raw payloads', 'Calls to ABC and Mindbody', 'sale/purchasecontract'])
    await page.locator('summary', { hasText: folded }).click();
  await button(page, 'Copy').first().click();
  await expect(page.getByTestId('toast')).toHaveText('Copied.');
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toMatchObject({ email });
  await expect(page.locator('main img')).toHaveCount(0);
  await expectAccessible(page);

  await page.goto('/admin/members?q=onerror');
  await button(page, `Timeline of ${MARKUP} Markup`).click();
  await expect(timeline(page)).toContainText('Bought the contract for $0.00.');
  await page.getByText('Raw payloads').click();
  await expect(page.getByText('"mindbody_client_id"')).toBeVisible();
  await expect(page.locator('main img')).toHaveCount(0);
  await expectAccessible(page);

  await bridge.query(`UPDATE staff SET role = 'staff'`);
  await page.goto(`/admin/intake_attempts/${id}`);
  await expect(button(page, 'Resend password email')).toBeVisible();
  await expect(page.getByRole('button', { name: /End membership|Remove exemption|Erase/ })).toHaveCount(0);
  await bridge.query(`UPDATE staff SET role = 'admin'`);
  await page.reload();

  await button(page, 'End membership').click();
  await expectAccessible(page);
  await button(page, 'Cancel').click();
  expect(bridge.sandbox.mindbody.terminations).toEqual([]);
  await confirm(page, 'End membership', { Reason: 'Moved away' });
  await expectStatus(page, 'Membership ended');
  await confirm(page, 'Erase personal data');
  await expectStatus(page, 'Erased');
  await expect(page.getByRole('main')).not.toContainText(/markup|onerror|Coach/i);
});

test('failures show their remedy or next try, and can be retried or dismissed', async ({
  adminPage: page,
  bridge: { sandbox },
}) => {
  const body = { Error: { Code: 'ValidationFailed', Message: 'The postal code is not valid.' } };
  sandbox.faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', status: 400, body });
  for (const email of ['frankie.failure@example.com', 'morgan.monthly@example.com']) {
    await enroll(page, email);
    await expect(page.getByText('What to do: Read Mindbody’s message')).toBeVisible();
  }
  await expect(page.getByText('Mindbody said: The postal code is not valid.')).toBeVisible();
  await page.getByText('Every step').click();
  await expect(timeline(page)).toContainText('Alert to admins sent');
  await expectAccessible(page);
  await confirm(page, 'Mark as dealt with');
  sandbox.faults.clear();

  await page.goto('/admin/members?problem=mindbody_refused&q=postal');
  await expect(rows(page)).toHaveText([/Frankie Failure/]);
  await confirm(page, 'Retry all');
  await expect(page.getByTestId('toast')).toHaveText('Retrying 1 member.');

  sandbox.faults.add({ vendor: 'abc', status: 503 });
  await enroll(page, 'blake.biweekly@example.com');
  await expect(page.getByRole('region', { name: 'Today' })).toContainText(
    /ABC is not answering; next try at .*\d:\d\d [ap]m/,
  );
  sandbox.faults.clear();
  await button(page, 'Retry now').click();
  await expectStatus(page, 'Enrolled');
});

test('each kind of review is resolved on the member’s page', async ({
  adminPage: page,
  bridge: { sandbox },
}) => {
  await enroll(page, 'dana.double@example.com');
  const second = sandbox.mindbody.clients.filter(({ FirstName }) => FirstName === 'Dana')[1];
  await page.getByRole('radio', { name: `client ${second.Id}` }).check();
  await expectAccessible(page);
  await button(page, 'Use this client').click();
  await expectStatus(page, 'Enrolled');
  await page.getByText('Every step').click();
  await expect(timeline(page)).toContainText(`Found them in Mindbody as client ${second.Id}.`);

  Object.assign(sandbox.mindbody.options, { requiredFields: ['ReferredBy'], duplicatesMatch: 'name' });
  sandbox.abc.addMember({ email: 'nova@example.com', firstName: 'Nova', lastName: 'Namesake' });
  sandbox.mindbody.addClient({ FirstName: 'Nova', LastName: 'Namesake', Email: 'another@example.com' });
  await enroll(page, 'nova@example.com');
  await button(page, 'Enter a client id').click();
  await page.getByLabel('Mindbody client id').fill(second.Id);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('is Dana Double');
  await button(page, 'Cancel').click();
  await confirm(page, 'Add as a new client');
  await page.getByLabel('Referred by').fill('The gym');
  await button(page, 'Save and enroll').click();
  await expectStatus(page, 'Enrolled');
});

test('the desk’s form names a fault and keeps what was typed', async ({ adminPage: page }) => {
  await page.goto('/admin/members');
  await button(page, 'Enroll someone').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Club').selectOption('1001');
  await dialog.getByLabel('Email').fill('stranger@example.com');
  await dialog.getByLabel('Phone').fill('555');
  await button(dialog, 'Check and enroll').click();
  await expect(dialog.getByLabel('Phone')).toHaveAccessibleDescription(/with its area code/);
  await expectAccessible(page);

  await dialog.getByLabel('Phone').fill('518 555 0100');
  await button(dialog, 'Check and enroll').click();
  await expectStatus(page, 'Not found at the gym');
});
