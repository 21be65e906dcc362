import { digest } from '../../lib/values/text';
import { hasCaddy, startCaddy } from '../support/caddy';
import { freePort, startCli } from '../support/processes';
import { expect, signIn, test } from './fixtures';
import { fillForm, heading, send } from './member-steps';

test.skip(!hasCaddy, 'Caddy is not installed (Debian: apt-get install caddy).');

const CLAIMED_ADDRESS = '203.0.113.77';

test('behind Caddy, with the variables of compose.yaml, a member enrolls and an admin signs in', async ({
  browser,
  request,
  bridge,
}) => {
  const httpsPort = await freePort();
  const APP_URL = `https://localhost:${httpsPort}`;
  const web = await startCli('web', { ...bridge.env, APP_URL, TRUSTED_PROXY_HOPS: '1' });
  const caddy = await startCaddy(httpsPort, new URL(web.url).port);
  const page = await browser.newPage({
    baseURL: APP_URL,
    ignoreHTTPSErrors: true,
    reducedMotion: 'reduce',
    extraHTTPHeaders: { 'x-forwarded-for': CLAIMED_ADDRESS },
  });
  try {
    const plain = await request.get(caddy.plainUrl, { maxRedirects: 0 });
    expect(plain.headers().location).toMatch(/^https:\/\/localhost/);

    const email = 'behind-caddy@example.com';
    bridge.sandbox.abc.addMember({ email, club: '1001' });
    expect((await page.goto('/')).headers()).toHaveProperty('strict-transport-security');
    await fillForm(page, { email });
    await send(page);
    await expect(heading(page)).toHaveText('Your free membership is ready');
    expect(page.url()).toContain(`${APP_URL}/status/`);

    await signIn(page, bridge.admin);
    await expect(heading(page)).toHaveText('Home');
    await expect(page.getByText('Requests arrive through a proxy')).toHaveCount(0);
    expect((await page.context().cookies()).filter(({ secure }) => !secure)).toEqual([]);

    await page.goto('/admin/forgot-password');
    await page.getByLabel('Email').fill('nobody-behind-caddy@example.com');
    await page.getByRole('button', { name: 'Email me a link' }).click();
    await expect(heading(page)).toHaveText('Check your email');
    const counted = (address) =>
      bridge.query('SELECT 1 FROM rate_limits WHERE key LIKE $1', [`%${digest(`reset from ${address}`)}`]);
    expect([await counted('127.0.0.1'), await counted(CLAIMED_ADDRESS)].map((rows) => rows.length)).toEqual([
      1, 0,
    ]);
  } finally {
    await page.close();
    await caddy.stop();
    await web.stop();
  }
});
