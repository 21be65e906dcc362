import { test as base, expect } from '@playwright/test';
import pg from 'pg';
import { DEMO_SETTINGS } from '../../cli/demo-settings';
import { definitionOf } from '../../lib/platform/settings/definitions';
import { startSandbox } from '../../sandbox';
import { createDatabaseOn } from '../support/postgres';
import { ADMIN, cleanUp, liveVariables, startCli } from '../support/processes';

export { expect };

/** Makes an empty database on the suite's PostgreSQL, and returns its URL. */
export const createDatabase = () => createDatabaseOn(process.env.SUITE_POSTGRES_URL);

/**
 * `bridge` is the built `start` command in live mode, on a fresh database and a sandbox with the demo's members.
 * Spec files may share one, so use members of your own. For a bridge of its own, a file says at its top:
 * `test.use({ bridgeEnv: { OWNED_BY: 'this file', ...other variables } })`.
 */
export const test = base.extend({
  bridgeEnv: [{}, { scope: 'worker', option: true }],

  bridge: [
    async ({ bridgeEnv }, use) => {
      const [databaseUrl, sandbox] = await Promise.all([createDatabase(), startSandbox({ seed: 'demo' })]);
      const pool = new pg.Pool({ connectionString: databaseUrl, max: 2 });
      try {
        const env = { ...liveVariables(sandbox, databaseUrl), ...bridgeEnv };
        const process = await startCli('start', env);
        const query = async (text, values) => (await pool.query(text, values)).rows;
        await storeSettings(query);
        await use({
          url: process.url,
          databaseUrl,
          admin: ADMIN,
          sandbox,
          env,
          process,
          query,
        });
      } finally {
        await cleanUp();
        await pool.end();
        await sandbox.close();
      }
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  baseURL: ({ bridge }, use) => use(bridge.url),

  // One sign-in for all tests, because sign-in is throttled. A test that signs out must use a page of its own.
  adminState: [
    async ({ bridge, browser }, use) => {
      const page = await browser.newPage({ baseURL: bridge.url });
      await signIn(page, bridge.admin);
      const state = await page.context().storageState();
      await page.close();
      await use(state);
    },
    { scope: 'worker' },
  ],

  /** A page signed in as the admin. The plain `page` is a visitor's. */
  adminPage: async ({ browser, adminState }, use) => {
    const context = await browser.newContext({ storageState: adminState });
    await use(await context.newPage());
    await context.close();
  },

  bridgeLog: [
    async ({ bridge }, use, testInfo) => {
      const { output } = bridge.process;
      const earlier = output.stderr.length;
      await use();
      if (testInfo.status === testInfo.expectedStatus) return;
      await testInfo.attach('bridge log', { body: output.stderr.slice(earlier) });
    },
    { auto: true },
  ],
});

export async function signIn(page, { email, password }) {
  await page.goto('/admin/sign-in');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL((url) => !url.pathname.endsWith('/sign-in'));
}

// Stored rather than set by variables, so that the panel can edit them.
async function storeSettings(query) {
  for (const [key, value] of Object.entries(DEMO_SETTINGS)) {
    const text = definitionOf(key).format(value);
    await query('INSERT INTO settings (key, value) VALUES ($1, to_jsonb($2::text))', [key, text]);
  }
}
