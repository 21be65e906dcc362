import { expectAccessible } from './accessible';
import { expect, test } from './fixtures';
import { confirm, enrollNew, MARKUP, rowsOf, submitNew, untilStatus } from './panel-steps';

// Nothing is retried by itself within a test.
test.use({ bridgeEnv: { OWNED_BY: 'jobs', JOB_RETRY_DELAY_SECONDS: '600' } });

test('waiting, running and failed work is shown, and can be retried now', async ({
  adminPage: page,
  bridge,
}) => {
  const { faults } = bridge.sandbox;
  await page.goto('/admin/jobs');
  await expect(rowsOf(page, 'Workers')).toHaveText([/Last seen.*Running/]);

  faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', status: 400, times: 1 });
  const refused = await submitNew(bridge, 'refused');
  await untilStatus(bridge, refused, 'mb_failed');
  const outage = faults.add({ vendor: 'mindbody', endpoint: 'client/clientduplicates', status: 503 });
  const delayed = await submitNew(bridge, 'delayed', { lastName: MARKUP });
  await expect(rowsOf(page, 'Waiting')).toHaveText([
    /Mindbody is not answering; next try at .*\d:\d\d [ap]m/,
  ]);
  await expect(page.getByRole('link', { name: `delayed ${MARKUP}` })).toBeVisible();
  await expectAccessible(page);

  outage.remove();
  const mayAnswer = Promise.withResolvers();
  faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', onHit: () => mayAnswer.promise });
  await page.getByRole('button', { name: 'Retry now' }).click();
  await page.getByRole('link', { name: 'Running 1' }).click();
  await expect(rowsOf(page, 'Running')).toHaveText([/delayed.*Enroll in Mindbody/]);
  mayAnswer.resolve();
  await untilStatus(bridge, delayed, 'mb_success');

  await page.getByRole('link', { name: 'Failed 1' }).click();
  await expect(rowsOf(page, 'Failed')).toHaveText([/refused Sample.*Mindbody refused the request/]);
  await page.getByRole('button', { name: 'Retry now' }).click();
  await untilStatus(bridge, refused, 'mb_success');
  await expect(page.getByText('Nothing has failed.')).toBeVisible();
});

test('a pause holds every write, shows on every page, and is audited', async ({
  adminPage: page,
  bridge,
}) => {
  const { purchases } = bridge.sandbox.mindbody;
  const bought = purchases.length;
  const resume = page.getByRole('button', { name: 'Resume changes' });
  await page.goto('/admin/jobs');
  await confirm(page, 'Pause changes to Mindbody');
  const member = await submitNew(bridge, 'paused');
  await expect(rowsOf(page, 'Waiting').filter({ hasText: member.email })).toContainText(
    'Changes to Mindbody are paused',
  );
  for (const path of ['/admin', '/admin/runs', '/admin/staff', '/admin/jobs']) {
    await page.goto(path);
    await expect(resume).toBeVisible();
  }
  expect(purchases).toHaveLength(bought);

  await resume.click();
  await expect(resume).toBeHidden();
  await untilStatus(bridge, member, 'mb_success');
  await expect(rowsOf(page, 'Audit trail')).toContainText([
    /owner@example.com.*Resumed all changes/,
    /owner@example.com.*Paused all changes/,
  ]);
});

test('mail that could not be sent is resent or discarded', async ({ adminPage: page, bridge }) => {
  const { mailbox } = bridge.sandbox;
  await expect.poll(() => bridge.query('SELECT FROM outbox WHERE sent_at IS NULL')).toEqual([]);
  mailbox.refusing = true;
  for (const name of ['first', 'second', 'third', 'fourth']) await enrollNew(bridge, name);
  await page.goto('/admin');
  await page.getByRole('link', { name: 'See email' }).click();
  const unsent = rowsOf(page, 'Unsent email');
  await expect(unsent).toHaveCount(4);
  await expect(unsent.first()).toContainText(/Welcome to a member.*To fourth@example.com.*next try at/);
  await expectAccessible(page);

  mailbox.refusing = false;
  const earlier = mailbox.messages.length;
  await unsent.first().getByRole('button', { name: 'Discard' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Discard' }).click();
  await expect(unsent).toHaveCount(3);
  await unsent.first().getByRole('button', { name: 'Resend' }).click();
  await expect(unsent).toHaveCount(2);
  await page.getByRole('button', { name: 'Resend all' }).click();
  await expect(unsent).toHaveCount(0);
  const recipients = mailbox.messages.slice(earlier).flatMap(({ to }) => to);
  expect(recipients.sort()).toEqual(['first@example.com', 'second@example.com', 'third@example.com']);
});
