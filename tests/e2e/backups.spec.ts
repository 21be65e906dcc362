import { readFileSync } from 'node:fs';
import { readWhole } from '../../lib/platform/backups/read';
import { startStorage } from '../support/storage';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';

async function download(page, link) {
  const [saved] = await Promise.all([page.waitForEvent('download'), link.click()]);
  return saved.path();
}

test('an admin backs up, downloads, adds storage, and is told when a copy fails', async ({
  adminPage: page,
  bridge,
}) => {
  using storage = await startStorage();
  await page.goto('/admin/settings/backups');
  const rows = page.getByRole('list', { name: 'Backups' }).getByRole('listitem');
  await expect(rows).toContainText(['At first start']);
  await page.getByRole('button', { name: 'Back up now' }).click();
  await expect(rows.first()).toContainText('Asked for');

  for (const link of [
    rows.first().getByRole('link'),
    page.getByRole('link', { name: 'Download a fresh backup' }),
  ]) {
    expect((await readWhole({ file: await download(page, link) })).header.mode).toBe('live');
  }
  expect(await page.content()).not.toContain(bridge.env.APP_SECRET);
  const key = await download(page, page.getByRole('link', { name: 'Download the recovery key' }));
  expect(readFileSync(key, 'utf8').trim()).toBe(bridge.env.APP_SECRET);

  await page.getByRole('button', { name: 'Add storage' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Address').fill(storage.destination.endpoint);
  await dialog.getByLabel('Bucket').fill('absent');
  await dialog.getByLabel('Access key ID').fill(storage.destination.accessKeyId);
  await dialog.getByLabel('Secret access key').fill(storage.destination.secretAccessKey);
  await dialog.getByRole('button', { name: 'Test and save' }).click();
  await expect(dialog.getByRole('alert')).toContainText('no bucket of that name');
  await dialog.getByLabel('Bucket').fill(storage.destination.bucket);
  await dialog.getByRole('button', { name: 'Test and save' }).click();
  await expect(rows).toContainText(['Copied off site', 'Copied off site']);

  storage.down = true;
  await page.getByRole('button', { name: 'Back up now' }).click();
  const failed = page.getByText('The off-site copy of the backups failed');
  await expect(failed).toBeVisible();
  await expectAccessible(page);
  expect(await page.content()).not.toContain(storage.destination.secretAccessKey);
  await page.goto('/admin');
  await page.getByRole('link', { name: 'See backups' }).click();
  await page.getByRole('button', { name: 'Stop copying' }).click();
  await dialog.getByRole('button', { name: 'Stop copying' }).click();
  await expect(failed).toBeHidden();
});
