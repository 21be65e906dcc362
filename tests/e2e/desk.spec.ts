import { expectAccessible, PHONE, press, tabTo, typeInto } from './accessible';
import { expect, test } from './fixtures';
import { heading } from './member-steps';
import { enrollNew, rowsOf, submitNew, untilStatus } from './panel-steps';

// Every task here is done on a phone, by the keyboard alone.

test.use({ bridgeEnv: { OWNED_BY: 'the desk', JOB_RETRY_DELAY_SECONDS: '3600' } });

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const link = (scope, name) => scope.getByRole('link', { name, exact: true });
const today = (page) => page.getByRole('region', { name: 'Today' });
const card = (page, title) =>
  page.locator('section', { has: page.getByRole('heading', { name: title, level: 2 }) });
const expectHeadline = (page, text) => expect(today(page).getByRole('heading')).toHaveText(text);
const clientsNamed = ({ sandbox }, name) =>
  sandbox.mindbody.clients.filter(({ FirstName }) => FirstName === name);

async function search(page, text) {
  // The key does nothing until the page's scripts have run.
  await expect(async () => {
    await page.keyboard.press('/');
    await expect(page.getByRole('searchbox', { name: 'Search members' })).toBeFocused({ timeout: 500 });
  }).toPass();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
  await page.waitForURL((url) => url.searchParams.get('q') === text);
}

/** One search and one click. */
async function open(page, text, name, from = '/admin/ledger') {
  await page.goto(from);
  await search(page, text);
  await press(link(page, name));
  await expect(heading(page)).toHaveText(name);
}

async function confirm(page, opening, confirming, fill = async () => {}) {
  await press(opening);
  const dialog = page.getByRole('dialog');
  await fill(dialog);
  await press(button(dialog, confirming));
  await expect(dialog).toBeHidden();
}

async function sweep(page, { query }) {
  const finished = async () =>
    (await query(`SELECT FROM runs WHERE kind = 'sweep' AND status <> 'running'`)).length;
  const before = await finished();
  await page.goto('/admin/runs');
  await page.getByRole('button', { name: 'Start a sweep' }).click();
  await page.getByRole('dialog').locator('[type=submit]').click();
  await expect.poll(finished).toBe(before + 1);
}

test.beforeEach(({ adminPage }) => adminPage.setViewportSize(PHONE));

test('a gym member who never asked is found and enrolled, and one who was not found is corrected', async ({
  adminPage: page,
  bridge,
}) => {
  const add = (firstName, lastName, email, more) =>
    bridge.sandbox.abc.addMember({ firstName, lastName, email, ...more });
  add('Renée', 'O’Quill', 'rq@example.com', { personal: { primaryPhone: '518-555-0177', barcode: '4711' } });
  add('Rory', 'O’Quill', 'rory@example.com', { agreement: { nextDueAmount: '39.99' } });
  add('Sloane', 'Slip', 'sloane.slip@example.com', {
    club: '1002',
    personal: { primaryPhone: '518-555-0166' },
  });
  await sweep(page, bridge);

  await open(page, '4711', 'Renée O’Quill', '/admin');
  await expect(today(page)).toContainText(
    /Does not have the membership.*They qualify.*have not asked.*ABC as of/,
  );
  await expectAccessible(page);
  await search(page, "o'quill");
  await expect(rowsOf(page, 'Members with no request')).toHaveText([
    /Renée.*Qualifies.*Enroll/,
    /Rory.*Does not qualify.*\$49\.00\.$/,
  ]);
  await expectAccessible(page);
  await press(button(page, 'Enroll Renée O’Quill'));
  await expectHeadline(page, 'Has the membership');
  await open(page, '(518) 555 0177', 'Renée O’Quill', '/admin/settings');
  await expectHeadline(page, 'Has the membership');

  const credentials = {
    club: '1001',
    email: 'slaone.slip@example.com',
    phone: '5185550166',
    first_name: 'Sloane',
  };
  const answer = await page.request.post('/api/v1/intakes', { data: { credentials } });
  expect(await answer.text()).not.toMatch(/sloane\.slip|Lakeside/);
  await open(page, 'slaone', 'Sloane');
  await expect(card(page, 'Near matches')).toContainText(
    /What they typed.*slaone\.slip.*Nearly the same email · The same phone.*sloane\.slip@example\.com Differs.*Lakeside Differs/,
  );
  await typeInto(page.getByLabel('Email'), 'sloane.slip@example.com');
  await press(button(page, 'Correct and check'));
  await expect(page.getByRole('main').getByRole('alert')).toContainText(
    'no member with that email at Downtown',
  );
  await expectAccessible(page);
  await press(button(page, 'This is them: Sloane Slip'));
  await expectHeadline(page, 'Has the membership');
  await expect(rowsOf(page, 'History').filter({ hasText: 'Corrected their request' })).toHaveCount(1);
});

test('a review shows what to choose by, and “None of these” is an answer', async ({
  adminPage: page,
  bridge,
}) => {
  const bob = {
    FirstName: 'Bob',
    LastName: 'Sample',
    Email: 'robert@example.com',
    MobilePhone: '5185550188',
  };
  bridge.sandbox.mindbody.addContractRow(bridge.sandbox.mindbody.addClient(bob), {
    StartDate: '2020-01-01',
    EndDate: '2021-01-01',
  });
  await untilStatus(bridge, await submitNew(bridge, 'robert'), 'needs_review');
  await open(page, 'robert', 'robert Sample');
  const clients = page.getByRole('group', { name: 'Mindbody client' });
  await expect(clients).toContainText(
    /Bob Sample Differs.*555-0188 Differs.*Created.*ActiveYes.*ended January 1, 2021/,
  );
  await expectAccessible(page);

  await tabTo(clients.getByRole('radio', { name: 'Bob Sample' }));
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('radio', { name: 'None of these' })).toBeChecked();
  await confirm(page, button(page, 'Add as a new client'), 'Add as a new client');
  await expectHeadline(page, 'Has the membership');
  expect(clientsNamed(bridge, 'robert')).toHaveLength(1);
});

test('staff join two people, part them, and give a namesake a name that differs', async ({
  adminPage: page,
  bridge,
}) => {
  const personal = { birthDate: '1981-02-03' };
  await enrollNew(bridge, 'wren', { personal });
  await untilStatus(
    bridge,
    await submitNew(bridge, 'wren2', {
      firstName: 'wren',
      personal: { ...personal, primaryPhone: '5185550155' },
    }),
    'needs_review',
  );
  await open(page, 'wren2@example.com', 'wren Sample');
  await expect(today(page)).toContainText('Two gym records may be one person');
  await expect(card(page, 'Is this the same person?')).toContainText('wren@example.com Differs');
  await expectAccessible(page);
  await confirm(page, button(page, 'Same person'), 'Join');
  await expect(page.locator('h1 + span')).toHaveText('Enrolled');
  expect(clientsNamed(bridge, 'wren')).toHaveLength(1);

  await submitNew(bridge, 'maiden', { agreement: { nextDueAmount: '9.99' } });
  await press(link(page, 'Join with another member'));
  await typeInto(page.getByLabel('The other member'), 'maiden');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Same person')).toHaveCount(1);
  await expectAccessible(page);
  await confirm(page, button(page, 'Same person'), 'Join');
  const maiden = card(page, 'In ABC').locator('section', { hasText: 'maiden@example.com' });
  await expect(maiden).toBeVisible();
  await expectAccessible(page);
  await confirm(page, button(maiden, 'Part: this is someone else'), 'Part');
  await expect(maiden).toBeHidden();
  await expectHeadline(page, 'Has the membership');

  await enrollNew(bridge, 'lee', { personal: { birthDate: '1960-01-01', primaryPhone: '5185550144' } });
  await submitNew(bridge, 'lee', { personal: { birthDate: '1999-01-01' } });
  const stopped = () => bridge.query(`SELECT id FROM intake_attempts WHERE problem_code = 'name_taken'`);
  await expect.poll(stopped).toHaveLength(1);
  await page.goto(`/admin/members/${(await stopped())[0].id}`);
  await typeInto(page.getByLabel('Last name'), 'Sample Jr');
  await press(button(page, 'Save and enroll'));
  await expectHeadline(page, 'Has the membership');
  expect(clientsNamed(bridge, 'lee')).toHaveLength(2);
});

test('what changes over time shows on their page, with its one next step', async ({
  adminPage: page,
  bridge,
}) => {
  const { abc, mindbody } = bridge.sandbox;
  const [moved, , leaver] = await Promise.all(
    ['moved', 'removed', 'leaver'].map((name) => enrollNew(bridge, name)),
  );
  await expect.poll(() => bridge.query('SELECT FROM attempt_tasks')).toEqual([]);
  abc.updateMember(moved.memberId, { personal: { email: 'new.address@example.com' } });
  mindbody.endRow(clientsNamed(bridge, 'removed')[0].contracts[0]);
  abc.cancelMember(leaver.memberId);
  await bridge.query(`INSERT INTO settings (key, value) VALUES ('graceDays', '"30"')`);
  await sweep(page, bridge);

  await open(page, 'new.address@example.com', 'moved Sample');
  await press(button(page, 'Read it now'));
  await expect(card(page, 'In Mindbody')).toContainText('moved@example.com Differs');
  await expectAccessible(page);
  await press(button(today(page), 'Update Mindbody'));
  await expect(today(page)).toContainText('What to do: Nothing.');
  expect(clientsNamed(bridge, 'moved')).toMatchObject([{ Email: 'new.address@example.com' }]);

  await open(page, 'removed', 'removed Sample');
  await expect(today(page)).toContainText(
    /Does not have the membership.*The studio ended or deleted the contract/,
  );
  await press(button(page, 'Retry now'));
  await expectHeadline(page, 'Has the membership');

  await page.goto('/admin/members');
  await press(button(page, 'Filters'));
  await tabTo(page.getByLabel('Standing'));
  await page.keyboard.type('I');
  await expect(page.getByRole('region', { name: 'Members' }).locator('tbody > tr')).toHaveText([
    /leaver Sample.*In notice/,
  ]);
  await press(link(page, 'leaver Sample'));
  await expect(today(page)).toContainText(/Has the membership until.*They do not qualify.*Cancelled/);
  await expectAccessible(page);
});

test('ending by hand takes a reason and can block, and the block outlives the request', async ({
  adminPage: page,
  bridge,
}) => {
  const { email } = await enrollNew(bridge, 'barred');
  await open(page, 'barred', 'barred Sample');
  await press(button(page, 'End membership'));
  await page.keyboard.press('Escape');
  await expect(button(page, 'End membership')).toBeFocused();
  await confirm(page, button(page, 'End membership'), 'End membership', async (dialog) => {
    await typeInto(dialog.getByLabel('Reason'), 'Lent their pass');
    await tabTo(dialog.getByLabel('Block them from enrolling again'));
    await page.keyboard.press('Space');
  });
  await expectHeadline(page, 'No longer has the membership');
  await page.request.post('/api/v1/intakes', {
    data: { credentials: { club: '1001', email, phone: '2125550142' } },
  });
  await untilStatus(bridge, { email }, 'ineligible');

  await bridge.query('DELETE FROM intake_attempts WHERE email = $1', [email]);
  await open(page, 'barred', 'barred Sample');
  await expect(today(page)).toContainText(`Blocked from enrolling by ${bridge.admin.email}: Lent their pass`);
  await expectAccessible(page);
  await confirm(page, button(page, 'Lift block'), 'Lift block');
  await press(button(page, 'Enroll'));
  await expectHeadline(page, 'Has the membership');
});

test('Retry all shows its progress, and what came of each member', async ({ adminPage: page, bridge }) => {
  const body = { Error: { Code: 'ValidationFailed', Message: 'The postal code is not valid.' } };
  const refusal = bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    status: 400,
    body,
  });
  for (const name of ['una', 'duo']) await untilStatus(bridge, await submitNew(bridge, name), 'mb_failed');
  refusal.remove();
  await bridge.query(`INSERT INTO settings (key, value) VALUES ('writesPaused', 'true')`);

  await page.goto('/admin/members?problem=mindbody_refused');
  await confirm(page, button(page, 'Retry all'), 'Retry all');
  await expect(page.getByText('Retrying: 0 of 2 done')).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Members retried' })).toBeVisible();
  await expectAccessible(page);
  await press(link(page, 'See each member'));
  await expect(heading(page)).toContainText('Retry');
  await press(button(page, 'Resume changes'));
  await expect(rowsOf(page, 'Members')).toHaveText([/una Sample.*Went through/, /duo Sample.*Went through/]);
  await expectAccessible(page);
});
