import path from 'node:path';
import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { seedSettings } from '@/lib/platform/settings/store';
import type { Sandbox } from '@/sandbox';
import { followPlanVariables } from './demo-plans';
import { DEMO_ADMIN, DEMO_SETTINGS } from './demo-settings';
import { dataFolder, setVariables } from './environment';
import { withLock } from './process-lock';
import { openSharedSandbox } from './shared-sandbox';

/**
 * Points the bridge at the stand-ins, over any real mail server or vendor address in the environment.
 * Returns them if they run in this process.
 */
export async function provideSandbox(cleanup: AsyncDisposableStack): Promise<Sandbox | undefined> {
  const sandbox = await openSharedSandbox(dataFolder('demo'));
  cleanup.defer(sandbox.close);
  setVariables({
    ...sandbox.variables,
    ADMIN_EMAIL: config().ADMIN_EMAIL ?? DEMO_ADMIN.email,
    ADMIN_PASSWORD: config().ADMIN_PASSWORD ?? DEMO_ADMIN.password,
  });
  return sandbox.own;
}

export async function seedDemo(sandbox: Sandbox | undefined): Promise<void> {
  await seedSettings(DEMO_SETTINGS);
  // A worker that starts beside this process waits here, or it would take the history's jobs.
  await withLock(path.join(dataFolder('demo'), 'history.lock'), async () => {
    if (!sandbox || !(await claimFirstStart())) return;
    const { inventHistory } = await import('./demo-history');
    await inventHistory(sandbox).catch((err) => log().warn({ err }, 'the demo’s history is incomplete'));
  });
  await followPlanVariables();
}

/** Claimed before the history is made: one that was cut short is still true, but one made twice is not. */
async function claimFirstStart(): Promise<boolean> {
  const data = { key: 'demoHistory', value: true };
  const { count } = await db().setting.createMany({ data, skipDuplicates: true });
  return count > 0 && (await db().intakeAttempt.count()) === 0;
}
