import { expect, test, vi } from 'vitest';
import { db } from '@/lib/platform/db';
import { backoffMs } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import { findMembersByIds, findPeopleByEmail } from '@/lib/vendors/abc/client';
import { findDuplicates } from '@/lib/vendors/mindbody/clients';
import { vendorHealth } from '@/lib/vendors/upstream/health';
import { retryAfterMs } from '@/lib/vendors/upstream/rate-limit';
import { useBridge } from '@/tests/support/bridge';

const bridge = useBridge({ worker: false, env: { BREAKER_COOLDOWN_SECONDS: '600' } });

const ask = (caller = {}) =>
  findDuplicates(caller, { firstName: 'Morgan', lastName: 'Monthly', email: 'morgan@example.com' });
const askAbc = (club = '1001') => findPeopleByEmail({}, club, 'morgan@example.com');
const fail = (fault) =>
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'client/clientduplicates', ...fault });
const asked = () => bridge.sandbox.calls.count('mindbody', 'client/clientduplicates');
const logins = () => bridge.sandbox.calls.count('mindbody', 'usertoken/issue');
const times = (count, work) => Promise.allSettled(Array.from({ length: count }, () => work()));

test('a read is retried briefly, and a refusal is not', async () => {
  fail({ status: 503, times: 2 });
  expect([await ask(), asked()]).toEqual([[], 3]);

  fail({ status: 400 });
  await expect(ask()).rejects.toMatchObject({ kind: 'refused' });
  expect(asked()).toBe(4);
});

test('ABC’s plain-text refusal is quoted, and a gateway’s page is not', async () => {
  bridge.sandbox.faults.add({ vendor: 'abc', status: 400, body: 'Bad email\n', times: 1 });
  await expect(askAbc()).rejects.toThrow(/club 1001: Bad email$/);
  bridge.sandbox.faults.add({ vendor: 'abc', status: 404, body: '<html>Not here</html>', times: 1 });
  await expect(askAbc()).rejects.toThrow(/club 1001$/);
});

test('a count of 0 with neither message nor list is no records', async () => {
  bridge.sandbox.faults.add({ vendor: 'abc', body: { status: { count: '0' } } });
  expect(await askAbc()).toEqual([]);
});

test('concurrent calls share one login, and one more when the token is refused', async () => {
  await times(8, ask);
  expect(logins()).toBe(1);

  bridge.sandbox.mindbody.expireTokens();
  expect((await times(8, ask)).map(({ status }) => status)).toEqual(Array(8).fill('fulfilled'));
  expect(logins()).toBe(2);
});

test.each([true, false])(
  'the token is kept until 60 s before it expires (Z in Expires: %s)',
  async (expiresWithZ) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    vi.stubEnv('TZ', 'Asia/Tokyo');
    Object.assign(bridge.sandbox.mindbody.options, { tokenLifetimeMs: 600_000, expiresWithZ });
    await ask();
    vi.setSystemTime(Date.now() + 538_000);
    await ask();
    expect(logins()).toBe(1);

    vi.setSystemTime(Date.now() + 3000);
    await ask();
    expect(logins()).toBe(2);
    vi.unstubAllEnvs();
  },
);

test('a second 401 is bad credentials, and a static token is never refreshed', async () => {
  bridge.configure({ MBO_STATIC_TOKEN: bridge.sandbox.mindbody.issueToken() });
  expect([await ask(), logins()]).toEqual([[], 0]);

  bridge.configure();
  fail({ status: 401 });
  await expect(ask()).rejects.toMatchObject({ kind: 'credentials' });
  expect(logins()).toBe(2);
});

test('the breaker opens after five failures in a row, then sends one probe', async () => {
  const fault = fail({ status: 503 });
  await expect(ask()).rejects.toMatchObject({ kind: 'down' });
  expect(await vendorHealth('mindbody')).toMatchObject({ state: 'failing' });
  // This one fails twice. That its third try finds the breaker open does not make it a mere wait.
  await expect(ask()).rejects.toMatchObject({ kind: 'down' });
  await expect(ask()).rejects.toBeInstanceOf(Deferred);
  await times(3, ask);
  expect(asked()).toBe(5);
  expect(await vendorHealth('mindbody')).toMatchObject({
    state: 'down',
    failingSince: expect.any(Date),
    lastError: expect.stringContaining('503'),
  });
  expect(await askAbc()).toEqual([]);

  await db().vendorHealth.updateMany({ where: { vendor: 'mindbody' }, data: { openUntil: new Date(0) } });
  await times(6, ask);
  expect(asked()).toBe(6);

  fault.remove();
  await db().vendorHealth.updateMany({ where: { vendor: 'mindbody' }, data: { openUntil: new Date(0) } });
  await ask();
  expect(await vendorHealth('mindbody')).toMatchObject({ state: 'ok', failingSince: null });
});

test.each([400, 500])('one member’s data, answered with %s, never opens the breaker', async (status) => {
  fail({ status });
  await times(8, () => ask({ subject: 'one member' }));

  expect((await vendorHealth('mindbody')).state).not.toBe('down');
});

test('a club that ABC refuses does not stop the others', async () => {
  bridge.sandbox.abc.options.deniedClubs.add('1002');
  await times(8, () => askAbc('1002'));

  expect(await askAbc()).toEqual([]);
  expect(await vendorHealth('abc')).toMatchObject({ state: 'refused', refusedClubs: ['1002'] });
});

test('Retry-After holds every call, for ten minutes at most', async () => {
  fail({ status: 429, headers: { 'Retry-After': '120' }, times: 1 });
  await expect(ask()).rejects.toMatchObject({ name: 'Deferred', waitMs: 120_000 });
  await expect(ask()).rejects.toBeInstanceOf(Deferred);
  expect(asked()).toBe(1);

  expect(retryAfterMs('86400')).toBe(600_000);
  expect(retryAfterMs(new Date(Date.now() + 90_000).toUTCString())).toBeGreaterThan(80_000);
  expect(retryAfterMs(undefined)).toBe(50);
});

test('calls past the rate limit are deferred, and a waiting member goes ahead of backlog work', async () => {
  bridge.configure({ ABC_RATE_PER_MINUTE: '16' });
  const askAs = (caller) => findPeopleByEmail(caller, '1001', 'morgan@example.com');
  await askAs({ bulk: true });

  await expect(askAs({ bulk: true })).rejects.toBeInstanceOf(Deferred);
  expect(await askAs({})).toEqual([]);
  expect(bridge.sandbox.calls.count('abc')).toBe(2);
});

test('the default retries span about a day', () => {
  bridge.configure({ JOB_RETRY_DELAY_SECONDS: undefined });
  const hours =
    Array.from({ length: 14 }, (_, n) => backoffMs(n + 1)).reduce((sum, ms) => sum + ms) / 3_600_000;

  expect(hours).toBeGreaterThan(19);
  expect(hours).toBeLessThan(30);
});

test.each([
  ['binary with NUL bytes', Buffer.from([0, 255, 254, 0, 1])],
  ['a large page of HTML', `<html>${'<p>😀</p>'.repeat(50_000)}</html>`],
  ['JSON without the list', '{"status":{"message":"success","count":"1"}}'],
  ['an empty object', '{}'],
])('a reply of %s is a named error, and is logged within the cap', async (_name, body) => {
  bridge.sandbox.faults.add({ vendor: 'abc', status: 200, body });
  await expect(askAbc()).rejects.toMatchObject({ kind: 'unknown_shape' });

  const [call] = await db().vendorCall.findMany();
  expect(call).toMatchObject({
    endpoint: 'members/personals',
    httpStatus: 200,
    error: expect.stringContaining('unknown shape'),
  });
  expect(call.responseBody.length).toBeLessThanOrEqual(8001);
});

test('a NUL in a member’s name does not keep them from being stored', async () => {
  bridge.sandbox.abc.addMember({ email: 'nul@example.com', lastName: 'Nu\0ll\ud800' });

  expect((await bridge.submit('nul@example.com')).answer).toBe('eligible');
});

test('ids are asked with literal commas, over every page, and repeated rows count once', async () => {
  Object.assign(bridge.sandbox.abc.options, { maxPageSize: 3, repeatRowsBetweenPages: true });
  const ids = Array.from(
    { length: 8 },
    (_, n) => bridge.sandbox.abc.addMember({ email: `m${n}@example.com` }).memberId,
  );

  expect((await findMembersByIds({}, '1001', ids)).map(({ id }) => id).sort()).toEqual(ids.toSorted());
});
