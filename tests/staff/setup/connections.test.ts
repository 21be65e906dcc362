import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { GET as addressCheck } from '@/app/api/address-check/route';
import { config } from '@/lib/platform/config';
import { STAY_LIVE } from '@/lib/platform/config/parse';
import { db } from '@/lib/platform/db';
import { redact } from '@/lib/platform/secrets/redact';
import { acceptSecret, explainChangedSecret } from '@/lib/platform/secrets/secret-check';
import { refreshStoredVariables, storeVariable } from '@/lib/platform/secrets/stored-variables';
import { saveAbc } from '@/lib/staff/connections/abc';
import { saveAddress } from '@/lib/staff/connections/address';
import { saveMail } from '@/lib/staff/connections/mail';
import { saveMindbody } from '@/lib/staff/connections/mindbody';
import { runChecks } from '@/lib/staff/doctor';
import { vendorHealth } from '@/lib/vendors/upstream/health';
import { credentials } from '@/sandbox/credentials';
import { ADMIN, ALERTS, DESK, useBridge } from '../../support/bridge';

const FIRST = { ...credentials };
const UNSET = [...Object.keys(credentials), 'SMTP_URL', 'ERROR_NOTIFIER_FROM', 'APP_URL'].map((name) => [
  name,
  '',
]);
const MAIL_PASSWORD = 'a/mail@password';
const MORGAN = { club: '1001', email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };

// The breaker stays open for longer than a test, so only new credentials can close it.
const bridge = useBridge({
  env: { ...Object.fromEntries(UNSET), [STAY_LIVE]: 'true', BREAKER_COOLDOWN_SECONDS: '3600' },
});

function mailForm() {
  const { hostname: host, port } = new URL(bridge.sandbox.env.SMTP_URL);
  return {
    host,
    port,
    username: 'gym',
    password: MAIL_PASSWORD,
    ERROR_NOTIFIER_FROM: 'Gym <gym@example.com>',
  };
}

const auditTrail = async () =>
  (await db().event.findMany({ where: { kind: 'action' } })).map(({ message }) => message);

beforeEach(async () => {
  await refreshStoredVariables();
  await saveAbc(ADMIN, credentials);
  await saveMindbody(ADMIN, credentials);
  await saveMail(ADMIN, mailForm());
});

afterEach(() => Object.assign(credentials, FIRST));

test('what is entered is used, audited, and neither stored readable nor logged', async () => {
  await bridge.enroll(MORGAN);
  expect(await bridge.mailTo(ADMIN.email)).toMatchObject([
    { from: 'gym@example.com', subject: 'Gym Bridge can send email' },
  ]);
  expect(await auditTrail()).toEqual(
    expect.arrayContaining([
      'ABC: entered “App key”.',
      `Mindbody: entered “Site ID” as “${FIRST.MBO_SITE_ID}”.`,
    ]),
  );

  const kept = JSON.stringify([
    await db().storedVariable.findMany(),
    await auditTrail(),
    await db().vendorCall.findMany({ omit: { id: true } }),
  ]);
  const { MBO_SITE_ID: _notSecret, ...secrets } = FIRST;
  for (const secret of [...Object.values(secrets), encodeURIComponent(MAIL_PASSWORD)])
    expect(kept).not.toContain(secret);
  const said = [FIRST.ABC_APP_KEY, FIRST.MBO_API_KEY, FIRST.MBO_PASSWORD, MAIL_PASSWORD];
  expect(redact(said.join(' '))).toBe('[hidden] [hidden] [hidden] [hidden]');
});

test('a mistake replaces nothing, says how to mend it, and is not taken for an outage', async () => {
  const before = await db().storedVariable.findMany();
  await expect(saveAbc(ADMIN, { ABC_APP_KEY: 'mistyped' })).rejects.toThrow(
    /To fix: Check “App ID” and “App key”.*Nothing was changed/s,
  );
  await expect(
    saveMindbody(ADMIN, { MBO_SITE_ID: FIRST.MBO_SITE_ID, MBO_PASSWORD: 'mistyped' }),
  ).rejects.toThrow(/“Staff password”.*They can do that at http/s);
  bridge.sandbox.mailbox.refusing = true;
  await expect(saveMail(ADMIN, { ...mailForm(), password: 'other' })).rejects.toThrow(/not sent.*451/);
  await expect(saveAbc(ADMIN, { ABC_APP_KEY: 'two\nlines' })).rejects.toThrow('App key must be on one line');
  await expect(saveAbc(ADMIN, { ABC_APP_KEY: 'k'.repeat(1001) })).rejects.toThrow('at most 1000');
  await expect(saveAbc(DESK, credentials)).rejects.toThrow('Only an admin');

  expect(await db().storedVariable.findMany()).toEqual(before);
  expect([(await vendorHealth('abc')).state, (await vendorHealth('mindbody')).state]).toEqual(['ok', 'ok']);
  expect(await db().outboxMail.count()).toBe(0);
});

test('a new login drops the old token, and a member who waited for it is enrolled', async () => {
  await bridge.enroll(MORGAN);
  const oldTokens = [...bridge.sandbox.mindbody.tokenExpiries.keys()];
  credentials.MBO_PASSWORD = 'the-second-password';
  await saveMindbody(ADMIN, credentials);
  bridge.sandbox.calls.clear();
  await bridge.enroll({ ...MORGAN, email: 'second@example.com', firstName: 'Sam' });
  const used = bridge.sandbox.calls.list.map(({ headers }) => headers.authorization?.replace('Bearer ', ''));
  expect(used.filter((token) => oldTokens.includes(token))).toEqual([]);

  credentials.MBO_API_KEY = 'the-second-api-key';
  bridge.sandbox.abc.addMember({ ...MORGAN, email: 'third@example.com', firstName: 'Theo' });
  const { id } = await bridge.submit('third@example.com');
  await expect.poll(() => vendorHealth('mindbody')).toMatchObject({ refusesSignIn: true });
  await saveMindbody(ADMIN, credentials);
  await bridge.settled(id, 'mb_success');
  expect(await vendorHealth('mindbody')).toMatchObject({ state: 'ok', refusesSignIn: false });
  expect(await auditTrail()).toContain('Mindbody: replaced “API key”.');
  expect(redact(FIRST.MBO_API_KEY)).toBe('[hidden]');
});

test('a process that has not yet heard of a new key raises no alarm over the old one', async () => {
  credentials.MBO_API_KEY = 'the-second-api-key';
  await storeVariable(db(), 'MBO_API_KEY', credentials.MBO_API_KEY, ADMIN.email);
  await bridge.enroll(MORGAN);
  expect(await bridge.mailTo(ALERTS)).toEqual([]);
});

test('the site cannot change under members who have clients there', async () => {
  await bridge.enroll(MORGAN);
  credentials.MBO_SITE_ID = '5550202';
  await expect(saveMindbody(ADMIN, credentials)).rejects.toThrow('Members already have clients');
});

test('a variable that is set cannot be replaced', async () => {
  bridge.configure({ ABC_APP_KEY: FIRST.ABC_APP_KEY });
  await saveAbc(ADMIN, { ABC_APP_KEY: 'ignored' });
  expect(config().stored.ABC_APP_KEY).toBe(FIRST.ABC_APP_KEY);
});

test('an address is saved only if it leads to this bridge', async () => {
  let isBridge = false;
  const server = createServer(async ({ url }, response) =>
    response.end(isBridge ? await addressCheck(new Request(`http://bridge${url}`)).text() : 'Another site'),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}`;

  await expect(saveAddress(ADMIN, address, null)).rejects.toThrow('something else answers there');
  expect(config().APP_URL).not.toBe(address);
  isBridge = true;
  await saveAddress(ADMIN, `${address}/`, null);
  expect(config().APP_URL).toBe(address);
  server.close();
});

test('under another APP_SECRET no vendor is called, and the old secret or new entries mend it', async () => {
  async function startWith(variables) {
    bridge.configure(variables);
    await refreshStoredVariables();
    const explanation = await explainChangedSecret();
    await acceptSecret();
    return explanation;
  }
  const changed = { APP_SECRET: 'another-secret-altogether' };
  expect(await startWith({})).toBeUndefined();
  expect(await startWith(changed)).toContain('enter them again');
  expect(await startWith({})).toBeUndefined();
  expect(config().ABC_APP_KEY).toBe(FIRST.ABC_APP_KEY);

  await startWith(changed);
  bridge.sandbox.calls.clear();
  bridge.sandbox.abc.addMember(MORGAN);
  expect((await bridge.submit(MORGAN.email)).answer).toBe('upstream_error');
  expect(await runChecks()).toContainEqual(
    expect.objectContaining({ detail: 'The bridge has no credentials for ABC.' }),
  );
  expect(bridge.sandbox.calls.list).toEqual([]);

  await saveMindbody(ADMIN, credentials);
  await saveMail(ADMIN, mailForm());
  await saveAbc(ADMIN, credentials);
  await expect.poll(() => bridge.sandbox.mindbody.purchases).toHaveLength(1);
  await startWith(changed);
  expect(await startWith(changed)).toBeUndefined();
});
