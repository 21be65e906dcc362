import { defineConfig } from '@playwright/test';
import { browserOptions } from './tests/support/browser';

export default defineConfig({
  testDir: 'tests/e2e',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: await browserOptions(), trace: 'retain-on-failure' },
});
