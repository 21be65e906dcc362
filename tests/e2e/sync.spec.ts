import { expectAccessible, PHONE, press } from './accessible';
import { expect, test } from './fixtures';
import { heading, mailTo } from './member-steps';

test.use({ bridgeEnv: { ENROLL_MODE: 'invite' } });

const linkIn = (mail, ending) => new RegExp(`http\\S+/invitation/[\\w-]+${ending}`).exec(mail.text)[0];

async function syncNow(page, bridge) {
  const [{ now }] = await bridge.query('SELECT now()');
  await page.goto('/admin/sync');
  await press(page.getByRole('button', { name: /^Sync/ }));
  await expect
    .poll(async () => (await bridge.query('SELECT FROM club_syncs WHERE read_at > $1', [now])).length)
    .toBe(2);
}

test('a change in ABC brings an invitation, whose one button brings the contract', async ({
  adminPage,
  page,
  bridge,
  request,
}) => {
  const { abc, mindbody } = bridge.sandbox;
  const email = 'ursula.upgrade@example.com';
  const { memberId } = abc.addMember({
    email,
    firstName: 'Ursula',
    lastName: 'Upgrade',
    agreement: { nextDueAmount: '19.99' },
  });
  await syncNow(adminPage, bridge);
  abc.updateMember(memberId, { agreement: { nextDueAmount: '59.99' } });
  abc.addMember({ email: 'noel.nothanks@example.com', firstName: 'Noel', lastName: 'Nothanks' });
  await syncNow(adminPage, bridge);

  const invitation = await mailTo(bridge, email, /includes a free membership/);
  await page.setViewportSize(PHONE);
  await page.goto(linkIn(invitation, ''));
  await expectAccessible(page);
  await expect(page.getByRole('textbox')).toHaveCount(0);
  expect(await bridge.query('SELECT FROM intake_attempts')).toEqual([]);
  await press(page.getByRole('button', { name: 'Get my free membership' }));
  await expect(heading(page)).toHaveText('Your free membership is ready');
  expect(mindbody.purchases).toHaveLength(1);

  const other = await mailTo(bridge, 'noel.nothanks@example.com', /includes a free membership/);
  const unfolded = other.raw.replace(/\r\n[ \t]/g, ' ');
  expect(unfolded).toContain('List-Unsubscribe-Post: List-Unsubscribe=One-Click');
  const unsubscribe = /List-Unsubscribe:\s+<(\S+)>/.exec(unfolded)[1];
  const declined = () => bridge.query('SELECT FROM people WHERE declined_at IS NOT NULL');
  await page.goto(unsubscribe);
  await expectAccessible(page);
  expect([page.url(), await declined()]).toEqual([linkIn(other, '/decline'), []]);
  expect((await request.post(unsubscribe, { form: { 'List-Unsubscribe': 'One-Click' } })).status()).toBe(200);
  expect(await declined()).toHaveLength(1);
  await press(page.getByRole('button', { name: 'Do not invite me again' }));
  await expect(heading(page)).toHaveText('We will not ask again');
});

test('an admin previews a club’s backlog, and invites it', async ({ adminPage: page, bridge }) => {
  await syncNow(page, bridge);
  await page.setViewportSize(PHONE);
  await page.reload();
  await expect(page.getByText('Last good read')).toHaveCount(2);
  await expectAccessible(page);

  await press(page.getByRole('link', { name: 'Preview the backlog at Downtown' }));
  await expect(page.getByRole('row', { name: /Morgan Monthly/ })).toBeVisible();
  await expectAccessible(page);
  await press(page.getByRole('button', { name: /^Invite \d+ members$/ }));
  await press(page.getByRole('dialog').getByRole('button', { name: /^Invite/ }));
  await expect(heading(page)).toHaveText('Sync');
  await expect
    .poll(async () => (await bridge.query(`SELECT FROM qualifiers WHERE state = 'invited'`)).length)
    .toBeGreaterThan(5);
});
