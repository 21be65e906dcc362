import { Agent } from 'node:http';
import { Ajv2020 } from 'ajv/dist/2020';
import { beforeAll, describe, expect, test } from 'vitest';
import { credentials, PATH, post, postChunked, submit, useSite } from './support';

const GYM = 'https://www.gym.example';
const site = useSite({ CORS_ORIGINS: GYM });
let url;
let described;

beforeAll(async () => {
  url = await site.start('start');
  described = (await (await fetch(`${url}/api/v1/openapi.json`)).json()).paths[PATH].post;
});

const attemptsOf = (email) => site.query('SELECT * FROM intake_attempts WHERE email = $1', [email]);
const reaches = (email, status) => expect.poll(() => attemptsOf(email)).toMatchObject([{ status }]);
const countAttempts = () => site.query('SELECT count(*), sum(attempts_count) FROM intake_attempts');
const fits = ({ schema }, value) => new Ajv2020({ validateFormats: false }).validate(schema, value);

/** The answer is exactly this, and as the OpenAPI description says. */
function expectAnswer(answer, code, body) {
  expect({ code: answer.code, body: answer.body }).toEqual({ code, body });
  expect(fits(described.responses[code].content['application/json'], answer.body)).toBe(true);
}

const withLink = (status) => ({
  status,
  status_url: expect.stringMatching(/^http:\/\/localhost:\d+\/status\/[0-9a-f]{32}$/),
});

describe('answers', () => {
  test('eligible, then already enrolled, with nothing from ABC or Mindbody', async () => {
    const email = 'morgan@example.com';
    site.sandbox.abc.addMember({ email });
    const first = await submit(url, credentials(' Morgan@Example.com '));
    expectAnswer(first, 200, withLink('eligible'));
    expect(first.headers.get('cache-control')).toBe('no-store');
    await reaches(email, 'mb_success');
    expectAnswer(await submit(url, credentials(email)), 200, { ...first.body, status: 'mb_client_created' });
    expect(site.sandbox.mindbody.purchases).toHaveLength(1);
  });

  test('ineligible and not found', async () => {
    site.sandbox.abc.addMember({ email: 'basic@example.com', agreement: { nextDueAmount: '39.99' } });
    expectAnswer(await submit(url, credentials('basic@example.com')), 200, withLink('ineligible'));
    expectAnswer(await submit(url, credentials('nobody@example.com')), 200, withLink('not_found'));
  });

  test('upstream_error while ABC is down, and the member is enrolled without coming back', async () => {
    const email = 'delayed@example.com';
    site.sandbox.abc.addMember({ email });
    const fault = site.sandbox.faults.add({ vendor: 'abc', status: 503 });
    expectAnswer(await submit(url, credentials(email)), 502, withLink('upstream_error'));
    fault.remove();
    await reaches(email, 'mb_success');
  });

  test.each([
    ['URL-encoded', new URLSearchParams()],
    ['multipart', new FormData()],
  ])('a %s post from a Rails form', async (name, form) => {
    const email = `${name.toLowerCase()}@example.com`;
    site.sandbox.abc.addMember({ email });
    for (const extra of ['utf8', 'authenticity_token', 'commit']) form.append(extra, '✓');
    for (const [field, value] of Object.entries(credentials(email, { first_name: 'Zoë' })))
      form.append(`credentials[${field}]`, value);
    expectAnswer(await post(url, form), 200, withLink('eligible'));
    expect(await attemptsOf(email)).toMatchObject([
      { request_payload: { phone: '2125550142', first_name: 'Zoë' } },
    ]);
  });

  test('the OpenAPI example is a request that works', async () => {
    const json = described.requestBody.content['application/json'];
    expect(fits(json, json.example)).toBe(true);
    expect(fits(json, { credentials: { club: '1001' } })).toBe(false);
    expect((await post(url, JSON.stringify(json.example))).code).toBe(200);
  });
});

describe('bad requests', () => {
  const json = (more) => JSON.stringify({ credentials: credentials('bad@example.com', more) });

  test.each([
    ['an unknown club', json({ club: '9999' }), ['club']],
    ['a path for a club', json({ club: '1001/../1002' }), ['club']],
    [
      'wrong types',
      json({ club: [1001], email: {}, phone: true, first_name: 5 }),
      ['club', 'email', 'phone', 'first_name'],
    ],
    ['missing fields', '{"credentials": {}}', ['club', 'email', 'phone']],
    ['an empty form', new URLSearchParams({ other: 'x' }), ['club', 'email', 'phone']],
    ['a NUL', json({ first_name: 'Mo\0' }), ['first_name']],
    ['a newline', json({ email: 'bad@example.com\r\nBcc: x@example.com' }), ['email']],
    ['half a surrogate pair', json({ first_name: '\ud800' }), ['first_name']],
    ['a long name', json({ first_name: 'x'.repeat(101) }), ['first_name']],
    ['a short phone number', json({ phone: '555 0142' }), ['phone']],
    ['broken JSON', '{"credentials": ', ['body']],
    ['no body', '', ['body']],
    ['bytes that are not UTF-8', Buffer.from(json({ first_name: 'Zoë' }), 'latin1'), ['body']],
    ['null', 'null', ['credentials']],
    ['a list for credentials', '{"credentials": []}', ['credentials']],
  ])('%s gets a 400 that names the field, and saves nothing', async (_name, body, names) => {
    const before = await countAttempts();
    expectAnswer(await post(url, body), 400, {
      status: 'bad_request',
      error: expect.stringMatching(names.map((name) => `${name}: `).join('.+')),
      fields: Object.fromEntries(names.map((name) => [name, expect.any(String)])),
    });
    expect(await countAttempts()).toEqual(before);
  });

  const TOO_LARGE = {
    status: 'bad_request',
    error: 'body: Send at most 16 KB.',
    fields: { body: 'Send at most 16 KB.' },
  };

  test('16 KB is taken, and one byte more is not, with or without a stated length', async () => {
    const full = json().padEnd(16 * 1024);
    expect((await post(url, full)).code).toBe(200);
    expect((await postChunked(url, [full.slice(0, 20), full.slice(20)])).code).toBe(200);
    expectAnswer(await post(url, `${full} `), 413, TOO_LARGE);
    expectAnswer(await postChunked(url, [full, ' ']), 413, TOO_LARGE);
  });

  test('a body that never ends is refused once it passes the limit', async () => {
    expectAnswer(await postChunked(url, [' '.repeat(20_000)], { end: false }), 413, TOO_LARGE);
  });

  test('a caller that keeps its connection is still answered after a large body', async () => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    expectAnswer(await postChunked(url, Array(50).fill(' '.repeat(100_000)), { agent }), 413, TOO_LARGE);
    expect((await postChunked(url, [json()], { agent })).code).toBe(200);
    agent.destroy();
    expectAnswer(await post(url, ' '.repeat(5_000_000)), 413, TOO_LARGE);
  });
});

test.each([PATH, `${PATH}?through=next`, `${PATH}/form`])(
  'a post to %s has the security headers',
  async (path) => {
    const { headers } = await fetch(url + path, { method: 'POST', body: '{', redirect: 'manual' });
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
  },
);

test('both of ABC’s calls are logged under the attempt, after the answer', async () => {
  site.sandbox.abc.addMember({ email: 'logged@example.com' });
  await post(url, JSON.stringify({ credentials: credentials('logged@example.com') }));
  const logged = `SELECT endpoint FROM vendor_calls JOIN intake_attempts attempt ON attempt.id = attempt_id
    WHERE email = 'logged@example.com' AND vendor = 'abc' ORDER BY vendor_calls.id`;
  await expect
    .poll(() => site.query(logged))
    .toEqual([{ endpoint: 'members/personals' }, { endpoint: 'members/{id}' }]);
});

describe('CORS', () => {
  const preflight = (origin) =>
    fetch(url + PATH, { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } });

  test('an allowed website may ask, and read refusals too', async () => {
    expect(Object.fromEntries((await preflight(GYM)).headers)).toMatchObject({
      'access-control-allow-origin': GYM,
      'access-control-allow-methods': 'POST',
      'access-control-allow-headers': expect.stringContaining('Content-Type'),
    });
    const { headers } = await post(url, '{', { origin: GYM });
    expect(headers.get('access-control-allow-origin')).toBe(GYM);
    expect(headers.get('vary')).toContain('Origin');
  });

  test.each([`${GYM}.example.net`, 'http://www.gym.example', 'null'])('%s may not', async (origin) => {
    for (const { headers } of [await preflight(origin), await post(url, '{', { origin })])
      expect([...headers.keys()].filter((name) => name.startsWith('access-control-'))).toEqual([]);
  });
});
