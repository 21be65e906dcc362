import { expect } from '@playwright/test';
import { credentials } from '../../sandbox/credentials';
import { freePort, spawnCli } from '../support/processes';
import { fillForm, heading, send } from './member-steps';

/** Runs one command in a folder, with no variable but the port and the vendors' addresses. */
export async function startIn(cwd, { env: { ABC_BASE, MBO_BASE } }, args, port) {
  const PORT = port ?? `${await freePort()}`;
  const started = spawnCli(args, { PORT, ABC_BASE, MBO_BASE }, { cwd });
  await started.printed('is running');
  const [link] = started.output.stdout.match(/http\S+/);
  return { ...started, port: PORT, url: `http://localhost:${PORT}`, link };
}

export async function fillIn(scope, fields) {
  for (const [label, text] of Object.entries(fields))
    await scope.getByLabel(label, { exact: true }).fill(text);
}

export const ABC_FIELDS = { 'App ID': credentials.ABC_APP_ID, 'App key': credentials.ABC_APP_KEY };

export const MINDBODY_FIELDS = {
  'Site ID': credentials.MBO_SITE_ID,
  'API key': credentials.MBO_API_KEY,
  'Staff username': credentials.MBO_USERNAME,
  'Staff password': credentials.MBO_PASSWORD,
};

export const faultOn = (page) => page.getByRole('main').getByRole('alert');

export async function submitStep(page, fields = {}) {
  await fillIn(page, fields);
  await page.getByRole('button', { name: 'Test and continue' }).click();
}

export async function passStep(page, fields, nextTitle) {
  await submitStep(page, fields);
  await expect(heading(page)).toHaveText(nextTitle);
}

export async function enroll(page, { url }, email) {
  await page.goto(url);
  await fillForm(page, { club: 'Downtown', email });
  await send(page);
  await expect(heading(page)).toHaveText('Your free membership is ready');
}

export async function signInAt(page, { url }, { email, password }) {
  await page.goto(`${url}/admin`);
  await fillIn(page, { Email: email, Password: password });
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL((at) => !at.pathname.endsWith('/sign-in'));
}
