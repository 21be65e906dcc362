import { DEMO_ADMIN } from '../../cli/demo-settings';
import { startCli } from '../support/processes';
import { expectAccessible } from './accessible';
import { expect, signIn, test } from './fixtures';
import { heading, send } from './member-steps';

const card = (page, name) => page.locator('section').filter({ has: page.getByRole('heading', { name }) });
const banner = (page) => page.getByRole('complementary', { name: 'Demo' });

test('a live bridge has no demo page, and no banner', async ({ page }) => {
  expect((await page.goto('/demo')).status()).toBe(404);
  await page.goto('/');
  await expect(banner(page)).toHaveCount(0);
});

test('the demo says so on every page, and shows what Mindbody and the mailbox hold', async ({ browser }) => {
  // The demo makes a database cluster and its history first.
  test.slow();
  const demo = await startCli('start');
  const context = await browser.newContext({ baseURL: demo.url });
  try {
    const [watching, page] = [await context.newPage(), await context.newPage()];
    const expectBanner = () => expect(banner(page).getByRole('link')).toHaveAttribute('href', '/demo');
    await watching.goto('/demo');
    await expect(card(watching, 'In Mindbody')).not.toContainText('Blake Biweekly');

    await page.goto('/');
    await banner(page).getByRole('link').click();
    await page.getByRole('link', { name: 'Blake Biweekly' }).click();
    await send(page);
    await expect(heading(page)).toHaveText('Your free membership is ready');
    await expectBanner();

    await watching.bringToFront();
    const client = card(watching, 'In Mindbody').getByRole('listitem').filter({ hasText: 'Blake Biweekly' });
    await expect(client).toContainText('Gym Partner Membership');
    const mail = card(watching, 'In the mailbox')
      .getByRole('listitem')
      .filter({ hasText: 'To blake.biweekly@' });
    await mail.locator('summary').click();
    await expect(mail.getByRole('link', { name: page.url() })).toBeVisible();
    await expectAccessible(watching);

    for (const path of ['/check-email', '/no-such-page', '/admin/sign-in']) {
      await page.goto(path);
      await expectBanner();
    }
    await signIn(page, DEMO_ADMIN);
    await page.goto('/admin/settings');
    await expectBanner();
  } finally {
    await context.close();
    await demo.stop();
  }
});
