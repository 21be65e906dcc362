import { readFileSync } from 'node:fs';
import { DEMO_ADMIN } from '../../cli/demo-settings';
import { startCli } from '../support/processes';
import { expectAccessible, PHONE, press } from './accessible';
import { expect, signIn, test } from './fixtures';
import { heading, send } from './member-steps';
import { rowsOf } from './panel-steps';

const card = (page, name) => page.locator('section').filter({ has: page.getByRole('heading', { name }) });
const banner = (page) => page.getByRole('complementary', { name: 'Demo' });

async function changeMembers(watching, page) {
  const row = (email) => rowsOf(watching, 'Members in ABC').filter({ hasText: `${email}@` });
  const change = async (email, label, result) => {
    await press(row(email).getByRole('button', { name: label }));
    await expect(row(email)).toContainText(result);
  };
  await watching.setViewportSize(PHONE);
  await change('avery.anchor', 'Upgrade', 'Holds Plus');
  await change('avery.anchor', 'Rename', 'Mindbody has their old name');
  await change('avery.anchor', 'Move club', /Holds Plus.*Seen at Lakeside/);
  await change('jules.jumper', 'Downgrade', /In notice.*Moves to Standard/);
  await change('avery.anchor', 'Cancel', /In notice.*Ends on/);
  await change('avery.anchor', 'Rejoin', 'Holds Plus');

  await press(watching.getByRole('button', { name: 'Add a new member' }));
  const invitation = card(watching, 'In the mailbox')
    .getByRole('listitem')
    .filter({ hasText: 'To ari.newcomer@' });
  await press(invitation.locator('summary'));
  await page.goto(await invitation.getByRole('link').first().getAttribute('href'));
  await page.getByRole('main').getByRole('button').click();
  await watching.bringToFront();
  await expect(row('ari.newcomer')).toContainText('Holds Standard');
}

test('a live bridge has no demo page, and no banner', async ({ page }) => {
  expect((await page.goto('/demo')).status()).toBe(404);
  await page.goto('/');
  await expect(banner(page)).toHaveCount(0);

  const { node } = JSON.parse(readFileSync('dist/web/.next/server/server-reference-manifest.json', 'utf8'));
  const id = Object.keys(node).find((key) => node[key].exportedName === 'changeInAbcAction');
  const response = await page.request.post('/demo', {
    headers: { 'next-action': id },
    multipart: { 0: '["$K1"]' },
  });
  expect(await response.text()).toContain('Only the demo can do that.');
});

test('the demo says so on every page, shows what Mindbody and the mailbox hold, and follows changes in ABC', async ({
  browser,
}) => {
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
    await changeMembers(watching, page);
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
