import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';
import { confirm, enrollNew, MARKUP, rowsOf } from './panel-steps';

test.use({ bridgeEnv: { OWNED_BY: 'runs', SWEEP_HOLD_MEMBERS: '3' } });

// Each test's sweep is of its own members only.
test.beforeEach(async ({ bridge }) => {
  bridge.sandbox.faults.clear();
  await bridge.query('DELETE FROM intake_attempts');
});

const badge = (page, text) => page.getByRole('main').getByText(text, { exact: true });
const tab = (page, name) => page.getByRole('link', { name, exact: true });

async function enrollAndCancel(bridge, names, fields) {
  const members = await Promise.all(names.map((name) => enrollNew(bridge, name, fields)));
  for (const { memberId } of members) bridge.sandbox.abc.cancelMember(memberId);
  return members;
}

async function startSweep(page) {
  await page.goto('/admin/runs');
  await confirm(page, 'Start a sweep', 'Start sweep');
  await page.waitForURL(/runs\/\d+$/);
}

test('a preview shows its progress and reasons, and changes nothing', async ({ adminPage: page, bridge }) => {
  const { faults, mindbody } = bridge.sandbox;
  await enrollNew(bridge, 'stays', { club: '1002' });
  await enrollAndCancel(bridge, ['leaves'], { lastName: MARKUP });
  const ended = mindbody.terminations.length;
  const mayAnswer = Promise.withResolvers();
  faults.add({ vendor: 'abc', onHit: () => mayAnswer.promise });

  await page.goto('/admin/runs');
  await page.getByRole('button', { name: 'Preview' }).click();
  await expect(page.getByRole('status')).toHaveText(/Checking with ABC.*0 of 2 done/);
  mayAnswer.resolve();
  await expect(badge(page, 'Finished')).toBeVisible();
  expect(mindbody.terminations).toHaveLength(ended);
  await expectAccessible(page);

  await tab(page, 'Lakeside').click();
  await expect(rowsOf(page, 'Members')).toHaveText([/stays Sample.*Kept.*Pays \$59.99/]);
  await tab(page, 'All clubs').click();
  await tab(page, 'Would end 1').click();
  await expect(rowsOf(page, 'Members')).toHaveText([/Would end.*Cancelled/]);
  await expect(tab(page, `leaves ${MARKUP}`)).toHaveAttribute('href', /^\/admin\/members\/\d+$/);

  await page.goto('/admin/runs');
  await expect(rowsOf(page, 'Sweeps').first()).toHaveText(/^Preview.*Would end 1 · Kept 1Finished$/);
  await expectAccessible(page);
});

test('failed members are retried or skipped, and the sweep is no success until then', async ({
  adminPage: page,
  bridge,
}) => {
  const { faults } = bridge.sandbox;
  await enrollAndCancel(bridge, ['one', 'two']);
  await enrollAndCancel(bridge, ['three', 'four'], { club: '1002' });
  const body = { Error: { Code: 'ValidationFailed', Message: 'The contract is locked.' } };
  faults.add({ vendor: 'mindbody', endpoint: 'client/terminatecontract', status: 400, body });
  await startSweep(page);
  await expect(badge(page, 'Finished with failures')).toBeVisible();
  await expect(rowsOf(page, 'Members').first()).toContainText(
    'Mindbody answered with an error: The contract is locked.',
  );
  await expectAccessible(page);

  faults.clear();
  await page.getByRole('button', { name: 'Skip one Sample' }).click();
  await expect(tab(page, 'Skipped 1')).toBeVisible();
  await page.getByRole('button', { name: 'Retry two Sample' }).click();
  await expect(tab(page, 'Ended 1')).toBeVisible();
  await expect(badge(page, 'Finished with failures')).toBeVisible();
  await page.getByRole('button', { name: 'Retry all' }).click();
  await expect(badge(page, 'Finished')).toBeVisible();
  await expect(tab(page, 'Ended 3')).toBeVisible();

  faults.add({ vendor: 'abc', status: 400 });
  await startSweep(page);
  await confirm(page, 'Skip all');
  await expect(rowsOf(page, 'Members')).toHaveText([/one Sample.*skipped by owner@example.com/]);
});

test('only an admin approves one club’s hold and discards another’s', async ({ adminPage: page, bridge }) => {
  const { abc, mindbody } = bridge.sandbox;
  const [mistaken] = await enrollAndCancel(bridge, ['d1', 'd2', 'd3', 'd4']);
  await enrollAndCancel(bridge, ['l1', 'l2', 'l3', 'l4'], { club: '1002' });
  const ended = mindbody.terminations.length;
  await startSweep(page);
  await expect(badge(page, 'Waiting for approval')).toBeVisible();
  await page.goto('/admin');
  await page.getByRole('link', { name: 'See the hold' }).click();
  await expect(rowsOf(page, 'Members')).toHaveCount(8);
  await expectAccessible(page);

  await bridge.query(`UPDATE staff SET role = 'staff'`);
  try {
    await page.reload();
    await expect(page.getByText('An admin must approve or discard the hold.')).toHaveCount(2);
    await expect(page.getByRole('button', { name: /Approve|Discard/ })).toHaveCount(0);
  } finally {
    await bridge.query(`UPDATE staff SET role = 'admin'`);
  }

  await page.reload();
  await confirm(page, 'Discard for Lakeside', 'Discard hold');
  await expect(tab(page, 'Skipped 4')).toBeVisible();
  expect(mindbody.terminations).toHaveLength(ended);

  abc.updateMember(mistaken.memberId, {
    personal: { isActive: 'true', memberStatus: 'Active' },
    agreement: { nextDueAmount: '59.99' },
  });
  await confirm(page, 'Approve for Downtown', 'End memberships');
  await expect(badge(page, 'Finished')).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Outcome' })).toContainText('Ended 3Skipped 4Kept 1');
  // Two rows a contract.
  expect(mindbody.terminations).toHaveLength(ended + 6);
});

test('a member whom a sweep is unsure of says so on their own page', async ({ adminPage: page, bridge }) => {
  const [, moved] = await Promise.all(['listed', 'moved'].map((name) => enrollNew(bridge, name)));
  bridge.sandbox.abc.removeMember(moved.memberId);
  await startSweep(page);
  await tab(page, 'Needs a look 1').click();
  await expect(page.getByText('They keep the membership for now.')).toBeVisible();
  await tab(page, 'moved Sample').click();
  await expect(page.getByText(/ABC no longer lists them.*That was on/)).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Exempt from sweeps' }).click();
  await page.getByLabel('Reason').fill('Moved to Lakeside.');
  await page.getByRole('button', { name: 'Exempt', exact: true }).click();
  await expect(tab(page, 'See the sweep')).toBeHidden();
});

test('a wrong address keeps staff in the panel', async ({ adminPage: page }) => {
  for (const path of ['/admin/runs/999999', '/admin/no/such/page']) {
    expect((await page.goto(path)).status()).toBe(404);
    await expect(tab(page, 'Back to Home')).toBeVisible();
  }
  await expectAccessible(page);
});

test('runs are JSON for signed-in staff only', async ({ adminPage: page, request, bridge }) => {
  await Promise.all(['json1', 'json2'].map((name) => enrollNew(bridge, name)));
  await startSweep(page);
  const read = async (path) => (await page.request.get(path)).json();
  const { url, id } = (await read('/admin/api/runs')).runs[0];
  expect(page.url()).toBe(`${bridge.url}/admin/runs/${id}`);
  const { next } = await read(`${url}?per_page=1`);
  expect(await read(next)).toMatchObject({ page: 2, total: 2, next: null, items: [{ club: '1001' }] });

  const refused = await page.request.get('/admin/api/runs?per_page=101');
  expect([refused.status(), await refused.json()]).toEqual([
    400,
    { error: 'per_page must be a whole number from 1 to 100.' },
  ]);
  for (const path of ['/admin/api/runs/99999999999', '/admin/runs/99999999999'])
    expect((await page.request.get(path)).status()).toBe(404);
  for (const path of ['/admin/api/runs', url]) expect((await request.get(path)).status()).toBe(401);
});
