import { startSandbox } from '@/sandbox';
import { DEMO_VARIABLES } from '../demo-settings';
import { stopRequested } from '../signals';

/** Standard output is a .env file that runs a live-mode bridge against the stand-ins. */
export async function sandbox(): Promise<void> {
  const stop = stopRequested();
  const standIns = await startSandbox({ seed: 'demo' });
  const variables = { ...standIns.env, ...DEMO_VARIABLES };
  for (const [name, value] of Object.entries(variables)) console.log(`${name}="${value}"`);
  console.error(`The stand-ins are running. See what they hold at ${standIns.url}. Ctrl-C stops them.`);
  await stop;
  await standIns.close();
}
