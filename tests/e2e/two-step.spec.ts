import { appCodeFor } from '../support/authenticator';
import { runCli } from '../support/processes';
import { expectAccessible } from './accessible';
import { choosePassword, invite, mailedLink, PASSWORD } from './account-steps';
import { expect, signIn, test } from './fixtures';

// Requiring two-step sign-in, and the proxy warning, would disturb any other file's tests.
test.use({ bridgeEnv: { OWNED_BY: 'the two-step tests' } });

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function setUpPhone(page, password, look = async () => {}) {
  await page.getByLabel('Your password').fill(password);
  await button(page, 'Set up two-step sign-in').click();
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();
  await look(page);
  const key = await page.locator('pre').innerText();
  await page.getByLabel('6-digit code').fill(appCodeFor(key));
  await button(page, 'Turn on').click();
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(codes).toHaveCount(10);
  await look(page);
  const recoveryCodes = await codes.allInnerTexts();
  await button(page, 'I have saved them').click();
  return { key, recoveryCodes };
}

test('Home warns once a forwarded request has arrived, and not for the bridge’s own', async ({
  page,
  request,
  bridge,
}) => {
  const warning = page.getByRole('heading', { name: 'Requests arrive through a proxy' });
  await signIn(page, bridge.admin);
  await expect(page.getByRole('heading', { name: 'Home' })).toBeVisible();
  await expect(warning).toHaveCount(0);
  await request.get('/', { headers: { 'x-forwarded-for': '203.0.113.7' } });
  await page.reload();
  await expect(warning).toBeVisible();
});

test('an admin turns on two-step sign-in, requires it of staff, and gets past a lost phone', async ({
  page,
  browser,
  bridge,
}) => {
  await signIn(page, bridge.admin);
  await invite(page, 'Dale Desk', 'dale@example.com');
  await button(page, 'Send invitation').waitFor({ state: 'hidden' });
  const desk = await browser.newPage();
  await choosePassword(desk, await mailedLink(bridge, 'dale@example.com'));

  await page.getByRole('link', { name: 'Your account' }).click();
  const { key, recoveryCodes } = await setUpPhone(page, bridge.admin.password, expectAccessible);
  await expect(page.getByText('You have 10 recovery codes left')).toBeVisible();
  await page.goto('/admin/staff');
  await button(page, 'Require for everyone').click();
  await button(page.getByRole('dialog'), 'Require for everyone').click();
  await expect(page.getByText('Required for everyone.')).toBeVisible();

  // The session that was already open is held at the door.
  expect((await desk.request.get('/admin/api/runs')).status()).toBe(403);
  await desk.goto('/admin/members');
  await expect(desk).toHaveURL('/admin/two-step');
  await setUpPhone(desk, PASSWORD);
  await expect(desk.getByRole('heading', { name: 'Home' })).toBeVisible();
  await page.reload();
  await desk.goto('/admin/account');
  await button(desk, 'Move to a new phone').click();
  await desk.getByLabel('Your password').fill(PASSWORD);
  await button(desk.getByRole('dialog'), 'Move to a new phone').click();
  await expect(desk).toHaveURL('/admin/two-step');
  await desk.close();

  await button(page, 'Sign out').click();
  await page.waitForURL('/admin/sign-in');
  await signIn(page, bridge.admin);
  expect((await page.request.get('/admin/api/runs')).status()).toBe(401);
  await expectAccessible(page);
  await page.getByLabel('6-digit code').fill(appCodeFor(key));
  await button(page, 'Sign in').click();
  await button(page, 'Sign out').click();
  await page.waitForURL('/admin/sign-in');

  await signIn(page, bridge.admin);
  await page.getByRole('link', { name: 'Use a recovery code' }).click();
  await page.getByLabel('Recovery code').fill(recoveryCodes[0]);
  await button(page, 'Sign in').click();
  await page.getByRole('link', { name: 'Your account' }).click();
  await expect(page.getByText('You have 9 recovery codes left')).toBeVisible();
  expect((await page.context().cookies()).map(({ name }) => name)).toContainEqual(
    expect.stringContaining('known-'),
  );

  const { stdout } = await runCli(['recover-admin', bridge.admin.email], {
    ...bridge.env,
    APP_URL: bridge.url,
  });
  await page.goto(stdout.trim());
  await page.getByLabel('New password').fill('Password123!');
  await button(page, 'Save and sign in').click();
  await expect(page.getByLabel('New password')).toHaveAccessibleDescription(/too common/);
  await page.getByLabel('New password').fill(PASSWORD);
  await button(page, 'Save and sign in').click();
  await expect(button(page, 'Set up two-step sign-in')).toBeVisible();
});
