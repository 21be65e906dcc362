import { expect, test } from './fixtures';

test('the built app serves its styles and scripts, and keeps an admin signed in', async ({
  adminPage,
  page,
}) => {
  const failed = [];
  page.on('response', (response) => response.status() >= 400 && failed.push(response.url()));
  await page.goto('/admin/sign-in', { waitUntil: 'load' });
  expect(await page.evaluate(() => document.styleSheets.length)).toBeGreaterThan(0);
  expect(failed.filter((url) => url.includes('/_next/'))).toEqual([]);

  await adminPage.goto('/admin/admins-only');
  await expect(adminPage).not.toHaveURL(/sign-in/);
});
