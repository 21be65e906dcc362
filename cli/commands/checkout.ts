import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { UserError } from '@/lib/values/errors';
import { isCheckout, packageRoot } from '../paths';
import { stopRequested } from '../signals';

/** Runs an npm script that needs the source and the development tools. */
export async function runInCheckout(script: string, args: string[]): Promise<void> {
  if (!isCheckout()) {
    throw new UserError(
      `"${script}" needs a checkout of the source: clone it, then run "npm ci" and "npm run ${script}" there.`,
    );
  }
  const npm = spawn('npm', ['run', script, '--', ...args], { cwd: packageRoot, stdio: 'inherit' });
  void stopRequested().then(() => npm.kill());
  const [exitCode] = await once(npm, 'exit');
  process.exitCode = exitCode ?? 1;
}
