import { readFileSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import path from 'node:path';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { MAX_FILE_BYTES } from '../../lib/runs/roster/file/limits';
import { startSandbox } from '../../sandbox';
import { addCrowd, addFixturePeople, buyers, emailsOf, holdCalls, LOW_PLAN } from '../runs/roster/people';
import { ADMIN, cleanUp, liveVariables, SANDBOX_SETTINGS, startCli, workFolder } from '../support/processes';
import { expectAccessible } from './accessible';
import { test as base, createDatabase, expect } from './fixtures';

const MEMBERS = Number(process.env.ROSTER_MEMBERS ?? 60);
const MIGRATION_MS = 120_000 + MEMBERS * 500;

const VARIABLES = {
  ...SANDBOX_SETTINGS,
  CLUBS: '1001:Downtown,1002:Lakeside,1003:Hilltop,1004:Harbor',
  JOB_CONCURRENCY: '8',
  JOB_HEARTBEAT_SECONDS: '10',
  MBO_TIMEOUT_MS: '20000',
  MBO_SETTLE_MS: '20000',
};

// The worker is a process of its own here, so that it can be killed under a page that stays up.
const test = base.extend({
  bridge: [
    async ({ bridgeEnv }, use) => {
      const [databaseUrl, sandbox] = await Promise.all([createDatabase(), startSandbox()]);
      sandbox.calls.limit = 100;
      sandbox.abc.addClub('1003', 'Hilltop');
      sandbox.abc.addClub('1004', 'Harbor');
      try {
        const env = { ...liveVariables(sandbox, databaseUrl), ...VARIABLES, ...bridgeEnv };
        const [web, worker] = await Promise.all([startCli('web', env), startCli('worker', env)]);
        await use({ url: web.url, admin: ADMIN, sandbox, env, process: web, worker });
      } finally {
        await cleanUp();
        await sandbox.close();
      }
    },
    { scope: 'worker', timeout: 120_000 },
  ],
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const rows = (page) => page.getByRole('list', { name: 'People' }).getByRole('listitem');
const filter = (page, name) =>
  page.getByRole('navigation', { name: 'Outcome' }).getByRole('link', { name, exact: true });
// On disk, because Playwright is slow to hand the browser a large buffer.
function csv(name, content) {
  const file = path.join(workFolder(), name);
  writeFileSync(file, content);
  return file;
}

async function upload(page, file, club = '') {
  await page.goto('/admin/imports');
  await page.getByLabel('Report').setInputFiles(file);
  await page.getByLabel('Club, if the file does not say').selectOption(club);
  await button(page, 'Preview the file').click();
}

async function previewClub(page, club) {
  await page.goto('/admin/imports');
  await page.getByLabel('Club', { exact: true }).selectOption(club);
  await button(page, 'Preview the club').click();
}

async function startImport(page) {
  await button(page, 'Start import').click();
  await expect(page.getByLabel('Email each member')).not.toBeChecked();
  await button(page, 'Start enrolling').click();
}

test('sample reports are previewed, and a failed member is retried', async ({ adminPage: page, bridge }) => {
  const { sandbox } = bridge;
  sandbox.abc.addMember({ email: 'morgan.monthly@example.com' });
  addFixturePeople(sandbox);
  await upload(page, 'tests/fixtures/rosters/grouped.csv');
  await expect(page.getByText('The file has no club column, so choose the club.')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Club, if the file does not say').selectOption('1001');
  await button(page, 'Preview the file').click();
  await expect(page.getByText('That takes about 10 Mindbody calls and under a minute.')).toBeVisible();
  await expect(rows(page)).toHaveText([
    /Row 6.*Would be/,
    /Row 7.*Would be/,
    /Row 8.*Does not qualify/,
    /Row 9.*no email/,
  ]);
  await expect(page.getByText('Member Status, Agreement #, Next Due Amount, Membership Type')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Discard').click();
  await button(page, 'Discard preview').click();
  await expect(page.getByText('No imports yet')).toBeVisible();

  await upload(page, 'tests/fixtures/rosters/flat.csv');
  await expect(rows(page)).toHaveText([
    /Downtown.*Would be/,
    /Robin =2\*3.*Lakeside/,
    /not valid/,
    /same person as row 2/,
  ]);
  expect(sandbox.calls.count('mindbody')).toBe(0);
  const match = (call) => call.body.FirstName === 'Robin';
  sandbox.faults.add({ vendor: 'mindbody', endpoint: 'client/addclient', match, status: 400, times: 1 });
  await startImport(page);
  await expect(page.getByText('Finished with failures')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Retry Robin =2*3').click();
  await expect(page.getByText('2 members enrolled')).toBeVisible();
});

test('a list is pasted, and each relative is told apart', async ({ adminPage: page, bridge }) => {
  for (const firstName of ['Pat', 'Sam'])
    bridge.sandbox.abc.addMember({ email: 'home@example.com', firstName, lastName: 'Pasted' });
  await page.goto('/admin/imports');
  await page
    .getByLabel('Paste here')
    .fill('"Pasted, Sam" <home@example.com>; Pat Pasted <home@example.com>\nkit@example');
  await page.getByLabel('Their club').selectOption('1001');
  await button(page, 'Preview the list').click();
  await expect(rows(page)).toHaveText([/Sam Pasted.*Would be/, /Pat Pasted.*Would be/, /Row 2.*not valid/]);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Pasted list');
});

test('columns are corrected, then the import is paused, resumed, cancelled and downloaded', async ({
  adminPage: page,
  bridge,
}) => {
  test.slow();
  const { sandbox } = bridge;
  const crowd = addCrowd(sandbox, 60, { club: '1003' });
  const lines = crowd.map(({ personal }, n) => `<b>${n}</b>@work.example.com,${personal.email}`);
  await upload(page, csv('<i>list.csv', ['Email,Home address', ...lines, '=1+1,=2+2'].join('\n')), '1003');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<i>list.csv');
  await expect(page.getByText('Nobody here would be enrolled')).toBeVisible();
  await button(page, 'Change columns').click();
  await expectAccessible(page);
  await page.getByLabel('Email', { exact: true }).selectOption('1');
  await button(page, 'Preview again').click();
  await expect(page.getByText('60 members would be enrolled')).toBeVisible();
  await page.getByRole('link', { name: 'Next' }).click();
  await expect(rows(page)).toHaveCount(11);

  // An import gets four of the eight jobs, which makes a window of 16 members.
  let held = holdCalls(sandbox, 'client/addclient');
  await startImport(page);
  await expect(filter(page, 'Enrolling 16')).toBeVisible();
  await expect(page.getByText('Time left: under a minute')).toBeVisible();
  await button(page, 'Pause').click();
  await expect(button(page, 'Resume')).toBeVisible();
  held.open();
  await expect(page.getByText('16 of 60 done')).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveAttribute('aria-valuenow', '26');
  await expectAccessible(page);

  held = holdCalls(sandbox, 'client/addclient');
  await button(page, 'Resume').click();
  await expect(filter(page, 'Enrolling 16')).toBeVisible();
  await button(page, 'Cancel import').click();
  await button(page, 'Skip the rest').click();
  await expect(page.getByText('Cancelled', { exact: true })).toBeVisible();
  held.open();
  await expect(page.getByText('32 members enrolled')).toBeVisible();
  expect(buyers(sandbox).filter((email) => email.includes('.1003@'))).toEqual(emailsOf(crowd.slice(0, 32)));
  await filter(page, 'Skipped 28').click();
  await expect(rows(page)).toHaveCount(28);

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download CSV' }).click();
  const saved = readFileSync(await (await download).path(), 'utf8')
    .trimEnd()
    .split('\r\n');
  expect(saved).toHaveLength(62);
  expect(saved[1]).toContain('2,,m0.1003@example.com,1003,Enrolled');
  expect(saved[61]).toContain("62,,'=2+2,1003,Cannot be read");
  await page.getByRole('link', { name: 'Imports' }).last().click();
  await expect(page.getByText('61 listed · 32 enrolled')).toBeVisible();
  await expectAccessible(page);
});

test('a file of 20 MB is read to its last row, and a larger one is refused', async ({
  adminPage: page,
  bridge,
}) => {
  const body = `Email,Notes\n${`-,${'x'.repeat(20_000)}\n`.repeat(1048)}`;
  const file = `${body.padEnd(MAX_FILE_BYTES - 17, 'x')}\nlast@example.com`;
  await upload(page, csv('large.csv', file), '1001');
  await expect(rows(page).last()).toContainText('last@example.com');

  await upload(page, csv('larger.csv', `${file}\n`), '1001');
  await expect(page.getByText('The file is larger than 20 MB.')).toBeVisible();

  // The server refuses too, before the body has ended, whether or not it is told the length.
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  for (const length of [{ 'content-length': 10 * MAX_FILE_BYTES }, {}]) {
    const sent = httpRequest(`${bridge.url}/admin/api/imports?club=1001`, {
      method: 'POST',
      headers: { cookie, ...length },
    });
    const answer = new Promise((resolve, reject) => sent.on('response', resolve).on('error', reject));
    Readable.from([file, file]).pipe(sent, { end: false });
    expect(await json(await answer)).toEqual({ error: expect.stringContaining('larger than 20 MB') });
    sent.destroy();
  }
});

test('a club migrates with its worker killed halfway, and each eligible member has one contract', async ({
  adminPage: page,
  bridge,
}) => {
  test.setTimeout(MIGRATION_MS);
  const { sandbox } = bridge;
  const { JOB_CONCURRENCY: _small, ...usual } = bridge.env;
  await bridge.worker.stop();
  bridge.worker = await startCli('worker', usual);
  const qualifies = (n) => n % 10 !== 0;
  const crowd = addCrowd(sandbox, MEMBERS, { club: '1004', change: (n) => !qualifies(n) && LOW_PLAN });
  const eligible = crowd.filter((_, n) => qualifies(n));
  const halfway = sandbox.mindbody.purchases.length + eligible.length / 2;
  // The worst moment: Mindbody has made a sale, and the worker has not heard.
  sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'sale/purchasecontract',
    when: 'after',
    times: 1,
    match: () => sandbox.mindbody.purchases.length >= halfway,
    onHit: bridge.worker.kill,
  });

  const count = eligible.length.toLocaleString('en-US');
  await previewClub(page, '1004');
  await expect(page.getByText(`${count} members would be enrolled`)).toBeVisible({ timeout: MIGRATION_MS });
  await startImport(page);
  expect((await bridge.worker.exited).signal).toBe('SIGKILL');
  const ofClub = (email) => email.includes('.1004@');
  expect(buyers(sandbox).filter(ofClub).length).toBeLessThan(eligible.length);
  bridge.worker = await startCli('worker', usual);

  await expect(page.getByText(`${count} members enrolled`)).toBeVisible({ timeout: MIGRATION_MS });
  await expect(page.getByText('Finished', { exact: true })).toBeVisible();
  expect(buyers(sandbox).filter(ofClub)).toEqual(emailsOf(eligible));
  expect(
    sandbox.mindbody.clients
      .map(({ Email }) => Email)
      .filter(ofClub)
      .sort(),
  ).toEqual(emailsOf(eligible));
});
