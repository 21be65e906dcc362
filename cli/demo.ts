import { config } from '@/lib/config';
import { seedSettings } from '@/lib/settings/store';
import { DEMO_ADMIN, DEMO_SETTINGS } from './demo-settings';
import { dataFolder, setVariables } from './environment';
import { openSharedSandbox } from './shared-sandbox';

/** Points the bridge at the stand-ins, over any real mail server or vendor address in the environment. */
export async function provideSandbox(cleanup: AsyncDisposableStack): Promise<void> {
  const sandbox = await openSharedSandbox(dataFolder('demo'));
  cleanup.defer(sandbox.close);
  setVariables({
    ...sandbox.variables,
    ADMIN_EMAIL: config().ADMIN_EMAIL ?? DEMO_ADMIN.email,
    ADMIN_PASSWORD: config().ADMIN_PASSWORD ?? DEMO_ADMIN.password,
  });
}

export async function seedDemo(): Promise<void> {
  await seedSettings(DEMO_SETTINGS);
}
