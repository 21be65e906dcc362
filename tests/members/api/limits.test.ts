import { beforeAll, beforeEach, expect, test } from 'vitest';
import { credentials, PATH, post, submit, useSite } from './support';

const site = useSite({ INTAKE_RATE_PER_IP: '6', INTAKE_RATE_PER_EMAIL: '2' });
let direct;
let proxied;

beforeAll(async () => {
  [proxied, ...direct] = await Promise.all([
    site.start('web', { TRUSTED_PROXY_HOPS: '1' }),
    site.start('web'),
    site.start('web'),
  ]);
});
beforeEach(() => site.query('DELETE FROM rate_limits'));

const atOnce = (count, send) => Promise.all(Array.from({ length: count }, (_, n) => send(n)));
const countTaken = (answers) => answers.filter(({ code }) => code !== 429).length;
const stranger = (n) => credentials(`stranger${n}@example.com`);

test('two web processes share the limit per address, whatever the visitor claims to be', async () => {
  const answers = await atOnce(10, (n) => {
    const claimed = `203.0.113.${n}`;
    return submit(direct[n % 2], stranger(n), { 'x-forwarded-for': claimed, 'x-gym-bridge-peer': claimed });
  });
  expect(countTaken(answers)).toBe(6);
  const refused = answers.find(({ code }) => code === 429);
  expect(refused.body).toEqual({ status: 'rate_limited' });
  expect(refused.headers.get('retry-after')).toMatch(/^([1-9]|[1-5]\d|60)$/);
});

test('they share the limit per email, in any case and through any club, and ABC is spared', async () => {
  site.sandbox.calls.clear();
  const answers = await atOnce(4, (n) =>
    submit(
      direct[n % 2],
      n < 2 ? credentials('one@example.com') : credentials(' ONE@example.com', { club: 1002 }),
    ),
  );
  expect(countTaken(answers)).toBe(2);
  expect(site.sandbox.calls.count('abc')).toBe(2);
  expect((await submit(direct[0], stranger(0))).code).toBe(200);
});

test('behind a trusted proxy, only the entry that the proxy added counts', async () => {
  const from = (address, n) =>
    submit(proxied, stranger(n), { 'x-forwarded-for': `203.0.113.${n}, ${address}` });
  expect(countTaken(await atOnce(8, (n) => from('198.51.100.1', n)))).toBe(6);
  expect((await from('198.51.100.2', 9)).code).toBe(200);
});

test('bad requests count, and the form shares the limit and keeps its answers', async () => {
  await atOnce(6, () => post(direct[0], '{'));
  const body = new URLSearchParams({ 'credentials[email]': 'kept@example.com' });
  const page = await (await fetch(`${direct[1]}${PATH}/form`, { method: 'POST', body })).text();
  expect(page).toContain('There have been too many tries.');
  expect(page).toContain('value="kept@example.com"');
});
