import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { renderMail } from '@/emails/render';
import { db, transaction } from '@/lib/platform/db';
import { deliverDueMail } from '@/lib/platform/mail/deliver';
import { queueMail } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { resendMail } from '@/lib/staff/desk/unsent-mail';
import { checkMail } from '@/lib/staff/doctor/mail';
import { listUnsentMail } from '@/lib/staff/overview/unsent-mail';
import { ADMIN, useBridge } from '@/tests/support/bridge';
import { makeCertificate, NO_OPENSSL } from '@/tests/support/certificate';
import { cleanUp } from '@/tests/support/processes';

// On loopback, yet not one of the names that the bridge takes for its own machine.
const ELSEWHERE = '127.0.0.2';
const PLAIN = { disabledCommands: ['STARTTLS'] };

const bridge = useBridge({ worker: false, env: { JOB_RETRY_DELAY_SECONDS: '3600' } });
afterAll(cleanUp);

/** `refusals` holds the code with which an address, or the password, is refused. */
async function startMailServer(host, options) {
  const seen = { logins: [], messages: [], refusals: {} };
  const refusal = (key) =>
    seen.refusals[key] && Object.assign(new Error('Refused here'), { responseCode: seen.refusals[key] });
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ password }, { secure }, done) {
      seen.logins.push({ password, secure });
      done(refusal('password'), { user: 'bridge' });
    },
    onRcptTo: ({ address }, _session, done) => done(refusal(address)),
    async onData(stream, { envelope }, done) {
      seen.messages.push({ to: envelope.rcptTo.map(({ address }) => address), raw: await text(stream) });
      done();
    },
    ...options,
  }).on('error', () => {});
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const url = `smtp://bridge:pass%2Fword@${host}:${server.server.address().port}`;
  bridge.configure({ SMTP_URL: url });
  return Object.assign(seen, { url });
}

async function send(to, more = {}, render = renderMail) {
  await transaction((tx) => queueMail(tx, { to, message: { kind: 'test' }, ...more }));
  await deliverDueMail(render);
}

const unsent = async () => (await listUnsentMail({ page: 1, perPage: 10 })).rows.reverse();
const failures = async () => (await checkMail(await settings())).filter(({ status }) => status === 'failed');

test('the password is not sent in the clear to another host, whatever the URL asks', async () => {
  const server = await startMailServer(ELSEWHERE, PLAIN);
  await send(['a@example.com']);
  expect(await unsent()).toMatchObject([{ lastError: expect.stringContaining('offers no encryption') }]);
  expect(await failures()).toMatchObject([{ remedy: expect.stringContaining('smtps://') }]);
  for (const SMTP_URL of [
    `${server.url}?requireTLS=false&ignoreTLS=true&opportunisticTLS=true`,
    `${server.url.replace('smtp', 'smtps')}?secured=true`,
  ]) {
    bridge.configure({ SMTP_URL });
    expect(await failures()).toHaveLength(1);
  }
  expect(server.logins).toEqual([]);

  bridge.configure({ SMTP_URL: server.url.replace(/\/\/.*@/, '//') });
  await send(['a@example.com']);
  expect(server.messages).toHaveLength(1);
});

test('it is sent to another host after STARTTLS, once the certificate is accepted', async ({ skip }) => {
  const { cert, key } = makeCertificate() ?? skip(NO_OPENSSL);
  const server = await startMailServer(ELSEWHERE, { cert, key });
  expect(await failures()).toMatchObject([{ detail: expect.stringContaining('certificate') }]);
  bridge.configure({ SMTP_URL: `${server.url}?tls.rejectUnauthorized=false` });
  await send(['a@example.com']);
  expect(server.logins).toEqual([{ password: 'pass/word', secure: true }]);
});

test('each address that is refused is shown with its own answer, and nobody gets a second copy', async () => {
  const server = await startMailServer('127.0.0.1', PLAIN);
  server.refusals = { 'gone@example.com': 550, 'full@example.com': 452 };
  await send(['gone@example.com', 'here@example.com', 'full@example.com']);
  expect(await db().outboxMail.findMany({ where: { sentAt: { not: null } } })).toMatchObject([
    { recipients: ['here@example.com'], sealedMessage: null },
  ]);
  expect(await unsent()).toMatchObject([
    { recipients: ['gone@example.com'], lastError: expect.stringMatching(/others.*550/), nextTryAt: null },
    {
      recipients: ['full@example.com'],
      lastError: expect.stringContaining('452'),
      nextTryAt: expect.any(Date),
    },
  ]);

  server.refusals = {};
  await resendMail(ADMIN);
  await deliverDueMail(renderMail);
  expect(server.messages.flatMap(({ to }) => to)).toEqual([
    'here@example.com',
    'gone@example.com',
    'full@example.com',
  ]);
  expect(await unsent()).toEqual([]);
});

test('a 5xx is tried once, and a 4xx again', async () => {
  const server = await startMailServer('127.0.0.1', PLAIN);
  for (const refusals of [{ 'a@example.com': 550 }, { password: 535 }, { 'a@example.com': 451 }]) {
    server.refusals = refusals;
    await send(['a@example.com']);
  }
  const stopped = { tries: 1, nextTryAt: null };
  expect(await unsent()).toMatchObject([stopped, stopped, { tries: 1, nextTryAt: expect.any(Date) }]);
});

test('a message carries its own headers, and a delayed one waits', async () => {
  const server = await startMailServer('127.0.0.1', PLAIN);
  const link = `<https://bridge.example.com/unsubscribe/${'x'.repeat(120)}>`;
  const headers = { 'List-Unsubscribe': link, 'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click' };
  await send(['later@example.com'], { delayMs: 3_600_000 });
  await send(['now@example.com'], {}, async (...mail) => ({ ...(await renderMail(...mail)), headers }));

  expect(server.messages.flatMap(({ to }) => to)).toEqual(['now@example.com']);
  const unfolded = server.messages[0].raw.replace(/\r\n(?= )/g, '');
  for (const [name, value] of Object.entries(headers)) expect(unfolded).toContain(`${name}: ${value}`);
  expect(
    await db().$queryRaw`SELECT 1 FROM pgboss.job WHERE start_after > now() + interval '50 minutes'`,
  ).toHaveLength(1);
  expect(await unsent()).toEqual([]);
});

test('doctor fails the default sender, except in the demo', async () => {
  bridge.configure({ ERROR_NOTIFIER_FROM: '' });
  expect(await failures()).toMatchObject([
    { name: 'Mail sender', detail: expect.stringContaining('@localhost') },
  ]);
  bridge.configure({ ERROR_NOTIFIER_FROM: '', SANDBOX_URL: 'http://127.0.0.1:1' });
  expect(await failures()).toEqual([]);
});
