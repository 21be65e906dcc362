import { once } from 'node:events';
import { createServer } from 'node:http';
import { expectAccessible } from './accessible';
import { test as base, expect } from './fixtures';
import { fillForm, heading, send } from './member-steps';

/** The gym's own website: another origin on loopback, which serves whatever is put in `content`. */
const test = base.extend({
  website: async ({ bridge: _started }, use) => {
    const website = { content: '', origin: '' };
    const server = createServer((_request, response) => {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(
        `<!doctype html><html lang="en"><title>Gym</title><main><h1>Gym</h1>${website.content}</main>`,
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    website.origin = `http://127.0.0.1:${server.address().port}`;
    await use(website);
    server.close().closeAllConnections();
  },
});

test('the snippet that an admin copies enrolls a member from another website', async ({
  adminPage,
  page,
  website,
  bridge,
}) => {
  const email = 'snippet@example.com';
  bridge.sandbox.abc.addMember({ email, club: '1002' });
  await adminPage.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await adminPage.goto('/admin/settings/website', { waitUntil: 'networkidle' });
  await adminPage.getByRole('figure', { name: 'Snippet' }).getByRole('button', { name: 'Copy' }).click();
  await expect(adminPage.getByTestId('toast')).toHaveText('Copied.');
  website.content = await adminPage.evaluate(() => navigator.clipboard.readText());

  await page.goto(website.origin);
  await expectAccessible(page);
  await fillForm(page, { club: 'Lakeside', email, phone: '555' });
  await send(page);
  await expect(page.getByRole('link', { name: /Enter a phone number/ })).toBeVisible();
  await expect(page.getByLabel('Email')).toHaveValue(email);

  await page.goto(website.origin);
  await fillForm(page, { club: 'Lakeside', email });
  await send(page);
  await expect(heading(page)).toHaveText('Your free membership is ready');
});

test('a website’s own script can call the API only once the website is allowed', async ({
  page,
  website,
  bridge,
}) => {
  await page.goto(website.origin);
  const ask = () =>
    page.evaluate(async (url) => {
      const credentials = { club: '1001', email: 'script@example.com', phone: '2125550142' };
      const headers = { 'content-type': 'application/json' };
      return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ credentials }) })).json();
    }, `${bridge.url}/api/v1/intakes`);

  await expect(ask()).rejects.toThrow('Failed to fetch');
  await bridge.query("INSERT INTO settings (key, value) VALUES ('allowedOrigins', to_jsonb($1::text))", [
    website.origin,
  ]);
  expect(await ask()).toMatchObject({ status: 'not_found' });
});
