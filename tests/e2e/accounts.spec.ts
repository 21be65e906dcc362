import { createServer, request as forward } from 'node:http';
import { freePort, runCli, startCli } from '../support/processes';
import { expectAccessible } from './accessible';
import { choosePassword, invite, mailedLink, PASSWORD } from './account-steps';
import { expect, signIn, test } from './fixtures';

async function submitSignIn(page, email, password) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

for (const host of ['localhost', '127.0.0.1']) {
  test(`on ${host}, signing in returns to the page that was wanted, and signing out ends it`, async ({
    page,
    bridge,
  }) => {
    const wanted = `${bridge.url.replace('localhost', host)}/admin/staff?from=mail`;
    await page.goto(wanted);
    await submitSignIn(page, bridge.admin.email, 'not-the-password');
    await expect(page.getByRole('main').getByRole('alert')).toHaveText(
      'That email and password do not match.',
    );
    await expect(page.getByRole('main').getByRole('alert')).toBeFocused();
    await expect(page.getByLabel('Email')).toHaveValue(bridge.admin.email);
    await expectAccessible(page);

    await submitSignIn(page, bridge.admin.email.toUpperCase(), bridge.admin.password);
    await expect(page).toHaveURL(wanted);
    await page.getByRole('button', { name: 'Sign out' }).click();
    await expect(page).toHaveURL(/sign-in$/);
    await page.goto(wanted);
    await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  });
}

test('signing in works behind a proxy that rewrites the Host header', async ({ page, bridge }) => {
  const front = await freePort();
  const web = await startCli('web', { ...bridge.env, APP_URL: `http://localhost:${front}` });
  const { host, port } = new URL(web.url);
  const proxy = createServer((request, response) => {
    const target = {
      host: '127.0.0.1',
      port,
      path: request.url,
      method: request.method,
      headers: { ...request.headers, host },
    };
    const upstream = forward(target, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(upstream.on('error', () => response.destroy()));
  }).listen(front, '127.0.0.1');
  try {
    await page.goto(`http://localhost:${front}/admin/staff`);
    await submitSignIn(page, bridge.admin.email, bridge.admin.password);
    await expect(page.getByRole('heading', { name: 'Staff' })).toBeVisible();
    await expect(page).toHaveURL(`http://localhost:${front}/admin/staff`);
  } finally {
    proxy.close();
    proxy.closeAllConnections();
    await web.stop();
  }
});

test('someone is invited, joins as staff, is made an admin, and is signed out by removal', async ({
  adminPage,
  page,
  bridge,
}) => {
  const [name, email] = ['<b>Frankie</b> Frontdesk', 'frankie@example.com'];
  await invite(adminPage, name, bridge.admin.email);
  await expect(adminPage.getByRole('dialog')).toContainText('already has an account');
  await expectAccessible(adminPage);
  await adminPage.getByLabel('Email').fill(email);
  await adminPage.getByRole('button', { name: 'Send invitation' }).click();
  const row = adminPage.getByRole('listitem').filter({ hasText: email });
  await expect(row).toContainText(`${name}StaffInvited`);
  await expectAccessible(adminPage);

  await choosePassword(page, await mailedLink(bridge, email));
  await page.goto('/admin/settings');
  await expect(page.getByRole('heading', { name: 'Admins only' })).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Main' })).not.toContainText('Settings');
  expect((await page.request.post('/admin/api/doctor')).status()).toBe(403);
  await expectAccessible(page);

  await row.getByRole('button', { name: 'Make admin' }).click();
  await adminPage.getByRole('dialog').getByRole('button', { name: 'Make admin' }).click();
  await expect(adminPage.getByTestId('toast')).toContainText('is now an admin');
  await page.goto('/admin/staff');

  await row.getByRole('button', { name: 'Remove' }).click();
  await adminPage.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(row).toHaveCount(0);
  await expect(adminPage.getByTestId('toast')).toContainText(`${name} has been removed`);

  // Their page is still open, but its actions are dead.
  await page
    .getByRole('listitem')
    .filter({ hasText: bridge.admin.email })
    .getByRole('button', { name: 'Remove' })
    .click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('dialog')).toContainText('You are signed out');
  await page.reload();
  await expect(page).toHaveURL(/sign-in/);
});

test('a forgotten password is reset by email, on a link that works once', async ({
  adminPage,
  page,
  bridge,
}) => {
  const email = 'robin@example.com';
  await invite(adminPage, 'Robin Reset', email);
  await choosePassword(page, await mailedLink(bridge, email), 'soon-to-be-forgotten');
  await page.context().clearCookies();

  await page.goto('/admin/sign-in');
  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await expect(page.getByRole('heading', { name: 'Reset your password' })).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Email').fill(email);
  await page.getByRole('button', { name: 'Email me a link' }).click();
  await expect(page.getByRole('heading', { name: 'Check your email' })).toBeVisible();

  const link = await mailedLink(bridge, email);
  await page.goto(link);
  await page.getByLabel('New password').fill('short');
  await page.getByRole('button', { name: 'Save and sign in' }).click();
  await expect(page.getByLabel('New password')).toHaveAccessibleDescription(/Use at least 8 characters/);
  await expectAccessible(page);
  await choosePassword(page, link);

  await page.context().clearCookies();
  await page.goto(link);
  await expect(page.getByRole('heading', { name: 'This link no longer works' })).toBeVisible();
  await signIn(page, { email, password: PASSWORD });
});

test('recover-admin prints a link that lets its owner in as an admin', async ({ page, bridge }) => {
  const { stdout } = await runCli(['recover-admin', 'locked-out@example.com'], {
    ...bridge.env,
    APP_URL: bridge.url,
  });
  await choosePassword(page, stdout.trim());
  await page.goto('/admin/staff');
  await expect(page.getByRole('heading', { name: 'Staff' })).toBeVisible();
});

test('routes refuse visitors, and writes from other websites', async ({ request, adminPage }) => {
  expect((await request.post('/admin/api/doctor')).status()).toBe(401);
  for (const origin of ['https://example.com', 'http://localhost:1', 'null']) {
    expect((await adminPage.request.post('/admin/api/doctor', { headers: { origin } })).status()).toBe(403);
  }
});

test('pages carry security headers, and every script has the nonce of its own response', async ({
  request,
}) => {
  const nonces = [];
  for (const path of ['/admin/sign-in', '/no-such-page']) {
    const response = await request.get(path);
    const policy = response.headers()['content-security-policy'];
    nonces.push(/'nonce-([^']+)'/.exec(policy)[1]);
    expect(policy).toContain("frame-ancestors 'none'");
    expect(response.headers()).toMatchObject({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
    });
    expect(response.headers()).not.toHaveProperty('strict-transport-security');
    for (const tag of (await response.text()).match(/<script[^>]*>/g))
      expect(tag).toContain(`nonce="${nonces.at(-1)}"`);
  }
  expect(new Set(nonces).size).toBe(2);
});
