import { createTransport } from 'nodemailer';
import { expect, test } from 'vitest';
import { ann, sandboxForFile } from './callers';

const { sandbox, abc, mindbody } = await sandboxForFile();
const { faults, calls } = sandbox;

test.each([
  ['before', 0],
  ['after', 1],
])('a fault %s the effect leaves %i clients', async (when, count) => {
  const fault = faults.add({
    vendor: 'mindbody',
    when,
    times: 1,
    status: 429,
    headers: { 'Retry-After': '7' },
  });
  const { status, headers } = await mindbody('client/addclient', ann);
  expect([status, headers.get('retry-after'), sandbox.mindbody.clients.length]).toEqual([429, '7', count]);
  expect((await mindbody('site/sites')).status).toBe(200);
  expect(fault.hits).toBe(1);
});

test('a fault takes only the calls it names, until removed', async () => {
  const fault = faults.add({
    vendor: 'abc',
    endpoint: 'clubs',
    match: (call) => call.url.includes('/1002/'),
    drop: true,
  });
  await expect(abc('1002/clubs')).rejects.toMatchObject({ cause: { code: 'ECONNRESET' } });
  await abc('1001/clubs');
  await abc('1002/members');
  fault.remove();
  await abc('1002/clubs');
  expect(calls.list.map((call) => call.status)).toEqual([0, 200, 200, 200]);
});

test('a late call takes effect after its caller has gone', async () => {
  const caller = new AbortController();
  faults.add({ vendor: 'mindbody', delayMs: 50, onHit: () => caller.abort() });
  await expect(mindbody('client/addclient', ann, {}, caller.signal)).rejects.toThrow('aborted');
  await expect.poll(() => sandbox.mindbody.clients).toHaveLength(1);
});

test('a hanging call is never answered', async () => {
  faults.add({ vendor: 'abc', hang: true });
  await expect(abc('1001/clubs', {}, AbortSignal.timeout(100))).rejects.toThrow('timeout');
});

test('a reset drops a waiting call before it takes effect', async () => {
  faults.add({ vendor: 'mindbody', onHit: async () => sandbox.reset() });
  await expect(mindbody('client/addclient', ann)).rejects.toThrow('fetch failed');
  expect(sandbox.mindbody.clients).toEqual([]);
});

test('random faults repeat for a seed, and come in every kind', async () => {
  const run = async () => {
    faults.clear();
    faults.random({ seed: 1, rate: 0.5 });
    const fates = [];
    for (let call = 0; call < 80; call++) {
      const { status, body } = await abc('1001/clubs').catch(() => ({ status: 'dropped' }));
      fates.push(body?.status?.message ?? status);
    }
    return fates;
  };
  const fates = await run();
  expect(await run()).toEqual(fates);
  expect(new Set(fates)).toEqual(
    new Set(['success', 'An internal error occurred.', 500, 502, 503, 'dropped']),
  );
  expect(fates.filter((fate) => fate === 'success').length / 80).toBeCloseTo(0.5, 0.5);
});

test('the mailbox keeps mail, or answers 451', async () => {
  const mail = { from: 'bridge@example.com', to: 'ann@example.com', subject: 'Café', html: '<b>Hello</b>' };
  const send = () => createTransport(sandbox.env.SMTP_URL).sendMail(mail);
  await send();
  sandbox.mailbox.refusing = true;
  await expect(send()).rejects.toMatchObject({ responseCode: 451 });
  expect(sandbox.mailbox.messages).toMatchObject([
    { ...mail, to: [mail.to], html: expect.stringContaining(mail.html) },
  ]);
});
