import { expectAccessible, PHONE, press, typeInto } from './accessible';
import { expect, test } from './fixtures';
import { enrollNew, rowsOf, submitNew } from './panel-steps';

test.use({ bridgeEnv: { OWNED_BY: 'home', JOB_RETRY_LIMIT: '100' } });

test('the home page follows enrollments, failures and an outage by itself', async ({
  adminPage: page,
  bridge,
}) => {
  const { faults } = bridge.sandbox;
  const health = (name) => rowsOf(page, 'Health').filter({ hasText: new RegExp(`^${name}`) });
  await page.goto('/admin');
  await expect(page.getByText('Nothing needs attention')).toBeVisible();
  await expect(health('Worker')).toContainText('Running');
  await expectAccessible(page);

  await enrollNew(bridge, 'lake', { club: '1002' });
  faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', status: 400, times: 1 });
  await submitNew(bridge, 'refused');
  await expect(rowsOf(page, 'Needs attention')).toHaveText([
    /Mindbody refused the request.*1 member.*Retry now/,
  ]);
  await expect(page.getByRole('row', { name: 'Lakeside 1 1' })).toBeVisible();
  await expect(rowsOf(page, 'Enrollments by week').last()).toContainText(/^Week of \w+ \d+: 1/);
  const [{ calls }] = await bridge.query(`SELECT count(*) AS calls FROM vendor_calls WHERE vendor = 'abc'`);
  await expect(page.getByRole('definition').first()).toHaveText(calls);

  faults.add({ vendor: 'mindbody', status: 503 });
  await submitNew(bridge, 'patient');
  await expect(health('Mindbody')).toContainText('Not answering');
  await expect(rowsOf(page, 'Needs attention').first()).toContainText('Mindbody is not answering');
  await page.getByRole('link', { name: '30 days' }).click();
  await expect(rowsOf(page, 'Enrollments by day')).toHaveCount(30);
  await expectAccessible(page);

  faults.clear();
  await expect(health('Mindbody')).toContainText('Working');
  await page.getByRole('link', { name: 'See member: Mindbody refused' }).click();
  await expect(page).toHaveURL('/admin/members?problem=mindbody_refused');
  await expect(page.getByText('refused@example.com')).toBeVisible();
});

test('the owner reads the report, sets a price and prints it, on a phone and by keyboard', async ({
  adminPage: page,
  bridge,
}) => {
  await enrollNew(bridge, 'counted');
  await page.setViewportSize(PHONE);
  await page.goto('/admin/report');
  const [{ holders }] = await bridge.query(`SELECT count(*) AS holders FROM people WHERE holding = 'held'`);
  await expect(rowsOf(page, 'By plan')).toHaveText([new RegExp(`^Standard.*Hold it ${holders}$`)]);
  await expect(rowsOf(page, 'Gained and lost by month').last()).toContainText(`${holders} gained, 0 lost`);
  await expect(page.getByRole('row', { name: `Asked on the form ${holders} ${holders}` })).toBeVisible();

  await typeInto(page.getByLabel('Price of 1,000 Mindbody calls'), '1000');
  await press(page.getByRole('button', { name: 'Save' }));
  await expect(page.getByRole('row', { name: /^Mindbody (\d+) \$1,000.00 \$\1.00$/ })).toBeVisible();
  await expectAccessible(page);

  await press(page.getByRole('link', { name: 'Previous month' }));
  await expect(page.getByText('None was gained.')).toBeVisible();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('button')).toHaveCount(0);
  const pdf = await page.pdf({ format: 'Letter' });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);

  await page.goto('/admin/report?month=soon');
  await expect(page.getByText('There is no report for that month')).toBeVisible();
});
