import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';

test.use({ bridgeEnv: { OWNED_BY: 'ledger' } });

async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

test('an enrollment is exported once, and downloads again the same', async ({
  adminPage: page,
  bridge,
  request,
}) => {
  const makeExport = page.getByRole('button', { name: 'Make an export' });
  await page.goto('/admin/ledger');
  await expect(page.getByText('No exports yet')).toBeVisible();
  await expect(makeExport).toBeDisabled();
  await expectAccessible(page);

  const credentials = { club: '1001', email: 'morgan.monthly@example.com', phone: '212 555 0142' };
  await request.post('/api/v1/intakes', { data: { credentials } });
  await expect.poll(() => bridge.query('SELECT FROM ledger_entries')).toHaveLength(1);
  await page.reload();
  await makeExport.click();
  await expect(page.getByText('Export 1: 1 bought, 0 ended')).toBeVisible();
  await expect(makeExport).toBeDisabled();

  const itemized = page.getByRole('link', { name: 'Itemized, export 1' });
  const first = await download(page, itemized);
  expect(first.name).toBe('ledger-export-1-itemized.csv');
  expect(first.text).toContain('Bought,1001,Downtown,Morgan Monthly');
  await page.reload();
  expect(await download(page, itemized)).toEqual(first);
  await expectAccessible(page);
});

test('a range of days downloads summed, and a backward one is explained', async ({
  adminPage: page,
  bridge,
}) => {
  await bridge.query(`
    INSERT INTO ledger_entries (key, kind, club, mindbody_client_id, contract_id, occurred_at)
    VALUES ('late evening', 'ended', '1002', '7', 101, '2025-07-01T02:00:00Z')`);
  const submit = page.getByRole('button', { name: 'Download CSV' });
  await page.goto('/admin/ledger');
  await page.getByLabel('First day').fill('2025-06-01');
  await page.getByLabel('Last day').fill('2025-05-31');
  await submit.click();
  await expect(page.getByRole('link', { name: 'The last day is before the first.' })).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Last day').fill('2025-06-30');
  await page.getByLabel('Layout').selectOption('By day and club');
  expect((await download(page, submit)).text).toContain('\r\n2025-06-30,1002,Lakeside,0,1,0.00\r\n');
});

test('a visitor gets neither the page nor a file', async ({ page, request }) => {
  await page.goto('/admin/ledger');
  await expect(page).toHaveURL(/sign-in/);
  expect((await request.get('/admin/api/ledger?from=2025-01-01&to=2025-12-31')).status()).toBe(401);
});
