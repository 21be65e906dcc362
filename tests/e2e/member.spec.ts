import { STATUSES } from '../../lib/members/attempts/status';
import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';
import { fillForm, heading, mailTo, send } from './member-steps';

test.use({ bridgeEnv: { OWNED_BY: 'member', STUDIO_NAME: 'Sample Studio' } });
// Drawing and tracing the spinner is slow with no GPU.
test.use({ contextOptions: { reducedMotion: 'reduce' } });
test.afterEach(async ({ bridge }) => {
  bridge.sandbox.faults.clear();
  await bridge.query("DELETE FROM settings WHERE key = 'confirmByEmail'");
});

const READY = 'Your free membership is ready';

/** Keeps Mindbody from answering until the returned function is called. */
function holdMindbody({ faults }) {
  const { promise, resolve } = Promise.withResolvers();
  faults.add({ vendor: 'mindbody', onHit: () => promise });
  return resolve;
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? 'with JavaScript' : 'without JavaScript', () => {
    test.use({ javaScriptEnabled });

    test('faults are listed and answers kept; then the status page follows the enrollment', async ({
      page,
      bridge,
    }) => {
      const email = `scripts-${javaScriptEnabled}@example.com`;
      const firstName = '"><b>Robin</b>';
      // axe is itself a script.
      const audit = () => javaScriptEnabled && expectAccessible(page);
      const lastName = javaScriptEnabled ? 'PRIVATE' : 'PLAIN';
      bridge.sandbox.abc.addMember({ email, club: '1002', firstName: 'ROBIN', lastName });
      await page.goto('/');
      await audit();

      await fillForm(page, { club: 'Lakeside', email: 'robin@', phone: '555', firstName });
      await send(page);
      const summary = page.getByRole('alert').filter({ hasText: 'There is a problem' });
      await expect(summary).toBeFocused();
      await expect(summary.getByRole('link')).toHaveText([/email address/, /phone number/]);
      await expect(page).toHaveTitle(/^Error:/);
      await expect(page.getByLabel('Your club')).toHaveValue('1002');
      await expect(page.getByLabel('Email')).toHaveValue('robin@');
      await expect(page.getByLabel('First name')).toHaveValue(firstName);
      expect(page.url()).not.toContain('robin');
      await audit();
      await summary.getByRole('link', { name: /phone number/ }).click();
      await expect(page.getByLabel('Phone number')).toBeFocused();
      await expect(page.getByLabel('Phone number')).toHaveAccessibleDescription(/area code/);

      const release = holdMindbody(bridge.sandbox);
      await page.getByLabel('Email').fill(email);
      await page.getByLabel('Phone number').fill('+1 (212) 555-0142');
      await send(page);
      await expect(heading(page)).toHaveText('Your gym plan qualifies');
      release();
      await expect(heading(page)).toHaveText(READY);

      const client = bridge.sandbox.mindbody.clients.find(({ Email }) => Email === email);
      expect(client.MobilePhone).toBe('2125550142');
      const source = (await (await page.request.get(page.url())).text()).toLowerCase();
      for (const personal of [email, 'robin', '2125550142', '59.99', 'lakeside', client.Id])
        expect(source).not.toContain(personal);
    });
  });
}

const TITLES = {
  pending: 'Checking your gym plan',
  found: 'Checking your gym plan',
  eligible: 'Checking your gym plan',
  enqueued: 'Your gym plan qualifies',
  member_missing: 'We could not find you at that club',
  ineligible: 'We could not add the free membership',
  upstream_error: 'We have your request',
  mb_success: READY,
  mb_failed: 'Our staff need to finish this',
  failed: 'Our staff need to finish this',
  needs_review: 'Our staff need to finish this',
  terminated: 'Your free membership has ended',
};

for (const [title, statuses] of Map.groupBy(STATUSES, (status) => TITLES[status])) {
  test(`the status page says what to do next for ${statuses.join(', ')}`, async ({ page, bridge }) => {
    for (const status of statuses) {
      const [{ status_token: token }] = await bridge.query(
        "INSERT INTO intake_attempts (club, email, status) VALUES ('1001', $1, $2) RETURNING status_token",
        [`${status}@example.com`, status],
      );
      await page.goto(`/status/${token}`);
      await expect(heading(page)).toHaveText(title);
      await expect(page.getByRole('listitem').first()).toBeVisible();
    }
    await expectAccessible(page);
  });
}

test('a link that is not ours is not found', async ({ page }) => {
  for (const token of ['1', '%00', '0'.repeat(32)])
    expect((await page.goto(`/status/${token}`)).status()).toBe(404);
  await expect(heading(page)).toHaveText('Page not found');
  await expectAccessible(page);
});

test('a link given during an outage still works after its request is merged into an earlier one', async ({
  page,
  bridge,
}) => {
  const email = 'merged@example.com';
  bridge.sandbox.abc.addMember({ email, firstName: 'ROBERT' });
  await page.goto('/');
  await fillForm(page, { email });
  await send(page);
  await expect(heading(page)).toHaveText(READY);
  const firstLink = page.url();

  const outage = bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
  await page.goto('/');
  await fillForm(page, { email, firstName: 'Bob' });
  await send(page);
  await expect(heading(page)).toHaveText('We have your request');
  outage.remove();
  await expect(heading(page)).toHaveText(READY);
  expect(page.url()).not.toBe(firstLink);
  expect(await bridge.query('SELECT token FROM former_status_links')).toEqual([
    { token: page.url().slice(-32) },
  ]);
});

test('the form says so when it has no clubs, and keeps the answers while the database fails', async ({
  page,
  bridge,
}) => {
  await bridge.query("UPDATE settings SET key = 'clubs aside' WHERE key = 'clubs'");
  await page.goto('/');
  await bridge.query("UPDATE settings SET key = 'clubs' WHERE key = 'clubs aside'");
  await expect(heading(page)).toHaveText('Sign-up is not open yet');
  await expectAccessible(page);

  await page.goto('/');
  await fillForm(page, { email: 'patient@example.com' });
  await bridge.query('ALTER TABLE settings RENAME TO settings_aside');
  await send(page);
  await expect(heading(page)).toHaveText('Sorry, we are having trouble');
  await bridge.query('ALTER TABLE settings_aside RENAME TO settings');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Try again' }).click();
  await expect(page.getByLabel('Email')).toHaveValue('patient@example.com');
});

test('confirm by email reveals and enrolls nothing until the button is pressed', async ({
  page,
  request,
  bridge,
}) => {
  const email = 'confirming@example.com';
  const attempts = () => bridge.query('SELECT status FROM intake_attempts WHERE email = $1', [email]);
  bridge.sandbox.abc.addMember({ email });
  await bridge.query(`INSERT INTO settings (key, value) VALUES ('confirmByEmail', '"true"')`);

  for (const asked of ['morgan.monthly@example.com', 'bailey.basic@example.com', 'stranger@example.com']) {
    const credentials = { club: '1001', email: asked, phone: '2125550142' };
    const answer = await request.post('/api/v1/intakes', { data: { credentials, isConfirmed: true } });
    expect([answer.status(), await answer.json()]).toEqual([200, { status: 'check_email' }]);
  }
  await page.goto('/');
  await fillForm(page, { email });
  await send(page);
  await expect(heading(page)).toHaveText('Check your email');
  await expectAccessible(page);

  const [link] = /http\S+/.exec((await mailTo(bridge, email, /^Confirm/)).text);
  await page.goto(link.slice(0, -5));
  await expect(heading(page)).toHaveText('This link no longer works');
  await expectAccessible(page);

  // What a mail scanner does: ask for the link, and perhaps run the page.
  await request.head(link);
  await request.get(`/api/v1/intakes/confirm?token=${link.split('/').at(-1)}`);
  await page.goto(link);
  await expect(page.getByRole('definition')).toHaveText(['Downtown', '(212) 555-0142']);
  await expectAccessible(page);
  expect(await attempts()).toEqual([]);

  // The request makes sure that this address has a count to raise.
  await request.post('/api/v1/intakes');
  await bridge.query('UPDATE rate_limits SET points = 2000000, expire = expire + 3600000');
  await page.getByRole('button', { name: 'Confirm my request' }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'too many tries' })).toBeFocused();
  await expectAccessible(page);
  await bridge.query('DELETE FROM rate_limits');

  for (const _press of ['first', 'second']) {
    await page.goto(link);
    await page.getByRole('button', { name: 'Confirm my request' }).click();
    await expect(heading(page)).toHaveText(READY);
  }
  expect(await attempts()).toEqual([{ status: 'mb_success' }]);
  expect(bridge.sandbox.mindbody.clients.filter(({ Email }) => Email === email)).toHaveLength(1);
});
