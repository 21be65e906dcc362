import { DEMO_ADMIN } from '../../cli/demo-settings';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';
import { fillForm, heading, mailTo, send } from './member-steps';

test.use({ bridgeEnv: { OWNED_BY: 'journey' } });

async function ask(page, email) {
  await page.goto('/');
  await fillForm(page, { email });
  await send(page);
}

async function findInDashboard(page, text) {
  await page.goto('/admin/members');
  await page.getByLabel('Name, email, id or error').fill(text);
  await page.keyboard.press('Enter');
  await page.waitForURL((url) => [...url.searchParams.values()].includes(text));
  return page.getByRole('row').filter({ hasText: text });
}

test('a member enrolls on the form, is emailed, and is found in the dashboard', async ({
  page,
  adminPage,
  bridge,
}) => {
  const email = 'morgan.monthly@example.com';
  await ask(page, email);
  await expect(heading(page)).toHaveText('Your free membership is ready');
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
  expect((await mailTo(bridge, email, /is ready/)).text).toContain(page.url());

  const row = await findInDashboard(adminPage, email);
  await expect(row).toContainText('Enrolled');
  await row.getByRole('button', { name: 'Timeline of Morgan Monthly' }).click();
  await expect(adminPage.getByRole('list', { name: 'Timeline' })).toContainText('$59.99');
});

test('a failure reaches the dashboard and the admins’ mail, and a retry reaches the member’s page', async ({
  page,
  adminPage,
  bridge,
}) => {
  const email = 'blake.biweekly@example.com';
  const refusal = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    status: 400,
    body: { Error: { Code: 'ValidationFailed', Message: 'The postal code is not valid.' } },
  });
  await ask(page, email);
  await expect(heading(page)).toHaveText('Our staff need to finish this');
  await expect(page.getByRole('main')).not.toContainText('postal code');
  await expect(await findInDashboard(adminPage, email)).toContainText('Failed in Mindbody');

  const alert = await mailTo(bridge, DEMO_ADMIN.email, /^Mindbody refused the request: Blake Biweekly$/);
  const inbox = await adminPage.context().newPage();
  // A mail program shows it inside a landmark of its own.
  await inbox.setContent(alert.html.replace(/<body[^>]*>/, '$&<main>'));
  await expect(inbox.getByText(`Who: Blake Biweekly, ${email}, Downtown`)).toBeVisible();
  await expect(inbox.getByText('Step: Finding or adding the client in Mindbody')).toBeVisible();
  await expect(inbox.getByText('The postal code is not valid.')).toBeVisible();
  await expect(inbox.getByText('"abc_member_id"')).toBeVisible();
  await expectAccessible(inbox);

  refusal.remove();
  await adminPage.goto(await inbox.getByRole('link', { name: 'Open this member' }).getAttribute('href'));
  await expect(heading(adminPage)).toContainText('Blake Biweekly');
  await adminPage.getByRole('button', { name: 'Retry now' }).click();
  await expect(heading(page)).toHaveText('Your free membership is ready', { timeout: 40_000 });
});
