import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:https';
import { makeCertificate, NO_OPENSSL } from '../support/certificate';
import { expect, test } from './fixtures';
import { fillIn, signInAt } from './setup-steps';

test.use({ bridgeEnv: { OWNED_BY: 'the public address' }, ignoreHTTPSErrors: true });

test('an admin who saves the https address that they are at stays signed in', async ({ page, bridge }) => {
  const certificate = makeCertificate();
  test.skip(!certificate, NO_OPENSSL);
  const proxy = createServer(certificate, (incoming, outgoing) => {
    const headers = { ...incoming.headers, 'x-forwarded-proto': 'https' };
    const { method, url: path } = incoming;
    const forwarded = request({ host: '127.0.0.1', port: new URL(bridge.url).port, method, path, headers });
    forwarded.on('response', (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)));
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const url = `https://127.0.0.1:${proxy.address().port}`;
  const sessionCookies = async () =>
    (await page.context().cookies()).filter(({ name }) => name.endsWith('session_token'));

  await signInAt(page, { url }, bridge.admin);
  await page.goto(`${url}/admin/settings/connections`);
  await expect(page.getByLabel('App key')).toBeDisabled();
  await expect(page.getByText('Locked: set by ABC_APP_KEY')).toBeVisible();
  await fillIn(page, { 'Public address': url });
  await page.getByRole('button', { name: 'Test and save' }).first().click();
  await expect.poll(sessionCookies).toMatchObject([{ secure: true, httpOnly: true }]);

  await page.goto(`${url}/admin/settings`);
  await expect(page.getByText(`Address: entered “Public address” as “${url}”.`)).toBeVisible();
  proxy.close().closeAllConnections();
});
