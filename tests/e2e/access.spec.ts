import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { choosePassword, invite, mailedLink } from './account-steps';
import { expect, test } from './fixtures';

// Pages, routes and actions are found in the source and the build, so a new one is tested without being listed.

test.use({ bridgeEnv: { OWNED_BY: 'the access tests' } });

const SIGNED_OUT = 'You are signed out';
const ADMINS_ONLY = 'Only an admin can do that.';
const MEMBER = 'morgan.monthly@example.com';

const FOR_ADMINS = [
  '/admin/staff',
  'POST /admin/api/doctor',
  ...['POST /admin/api/plans/preview', 'savePlansAction', 'moveHoldersAction'],
  ...['saveSettingsAction', 'saveFieldDefaultsAction', 'sendTestEmailAction'],
  ...['addClubAction', 'renameClubAction', 'removeClubAction', 'saveLogoAction', 'removeLogoAction'],
  ...['GET /admin/api/backups/1', 'GET /admin/api/recovery-key'],
  ...['backUpNowAction', 'saveDestinationAction', 'removeDestinationAction'],
  ...['/admin/setup', '/admin/setup/1', 'takeStepAction', 'saveConnectionAction'],
  ...['markCheckAction', 'hideChecklistAction'],
  ...['inviteAction', 'resendInvitationAction', 'changeRoleAction', 'removeStaffAction'],
  ...['resetTwoStepAction', 'requireTwoStepAction'],
  ...['greetGroupAction', 'leaveInBacklogAction', 'stopGreetingAction'],
  ...['endAction', 'eraseAction', 'removeExemptionAction', 'approveHoldAction', 'discardHoldAction'],
  'liftBlockAction',
];

const isEntry = (file) => file.includes('(entry)');
const urlOf = (file) =>
  path
    .dirname(file)
    .replace(/^app|\/\(\w+\)/g, '')
    .replace(/\[[^/]+/g, '1');

const pages = globSync('app/admin/**/page.tsx')
  .filter((file) => !isEntry(file))
  .map(urlOf);

const routes = globSync('app/admin/**/route.ts').flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/export (?:const|async function|function) ([A-Z]+)\b/g)].map(
    ([, method]) => ({ method, url: urlOf(file) }),
  ),
);

const manifest = JSON.parse(readFileSync('dist/web/.next/server/server-reference-manifest.json', 'utf8'));
const actions = Object.entries(manifest.node)
  .filter(([, { filename }]) => !isEntry(filename) && !filename.includes('app/demo/'))
  .map(([id, { exportedName, workers }]) => ({
    id,
    name: exportedName,
    url: urlOf(Object.keys(workers)[0]),
  }));

/** Calls a server action as the browser does, with an empty form. */
async function call(request, { id, url }) {
  const response = await request.post(url, { headers: { 'next-action': id }, multipart: { 0: '["$K1"]' } });
  return response.text();
}

test.beforeAll(async ({ bridge }) => {
  const credentials = { club: '1001', email: MEMBER, phone: '2125550142' };
  await fetch(`${bridge.url}/api/v1/intakes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ credentials }),
  });
});

test('signed out, no page, route or action of the panel answers', async ({ request, bridge }) => {
  expect(Math.min(pages.length, routes.length, actions.length)).toBeGreaterThan(5);
  for (const url of pages) {
    const response = await request.get(url, { maxRedirects: 0 });
    expect(response.headers().location, url).toMatch(/^\/admin\/sign-in/);
    expect(await response.text(), url).not.toContain(MEMBER);
    // As when the browser moves between pages.
    expect(await (await request.get(url, { headers: { rsc: '1' } })).text(), url).not.toContain(MEMBER);
  }
  for (const { method, url } of routes)
    expect((await request.fetch(url, { method })).status(), url).toBe(401);
  for (const action of actions) expect(await call(request, action), action.name).toContain(SIGNED_OUT);
  expect(await bridge.query(`SELECT id FROM events WHERE kind IN ('action', 'note')`)).toEqual([]);
});

test('plain staff reach everything but what is for admins', async ({ page, adminPage, bridge }) => {
  await invite(adminPage, 'Dale Desk', 'desk@example.com');
  await choosePassword(page, await mailedLink(bridge, 'desk@example.com'));

  const refused = [];
  for (const url of pages) {
    const response = await page.request.get(url);
    expect(response.status(), url).toBeLessThan(500);
    expect(response.url(), url).not.toContain('sign-in');
    if (response.url().endsWith('/admins-only') && !url.endsWith('/admins-only')) refused.push(url);
  }
  for (const { method, url } of routes) {
    const status = (await page.request.fetch(url, { method })).status();
    expect([200, 400, 403, 404], url).toContain(status);
    if (status === 403) refused.push(`${method} ${url}`);
  }
  for (const action of actions) {
    const answer = await call(page.request, action);
    expect(answer, action.name).not.toContain(SIGNED_OUT);
    expect(answer, action.name).not.toContain('Something went wrong in the bridge');
    if (answer.includes(ADMINS_ONLY)) refused.push(action.name);
  }
  const settingsPages = pages.filter((url) => url.startsWith('/admin/settings'));
  expect(new Set(refused)).toEqual(new Set([...FOR_ADMINS, ...settingsPages]));
});
