import path from 'node:path';
import { log } from '@/lib/platform/log';
import { type Sandbox, type SandboxOptions, startSandbox } from '@/sandbox';
import { readIfPresent, replaceFile } from './files';
import { tryLock, withLock } from './process-lock';

type Variables = Record<string, string>;
export type SharedSandbox = {
  variables: Variables;
  /** Present if they were started in this process. */
  own?: Sandbox;
  close(): Promise<void>;
};

const TAKEOVER_CHECK_MS = 1000;

/**
 * Joins the demo's stand-ins, which live in one of the processes that use them.
 * When that one ends, another takes them over on the same ports.
 */
export async function openSharedSandbox(home: string): Promise<SharedSandbox> {
  const file = (name: string): string => path.join(home, `sandbox.${name}`);
  const published = (): Variables | undefined => JSON.parse(readIfPresent(file('variables')) ?? 'null');
  const start = (ports?: SandboxOptions['ports']): Promise<Sandbox> =>
    startSandbox({ seed: 'demo', stateFile: file('json'), ports });
  let hosted: { sandbox: Sandbox; release(): void } | undefined;
  let closing = false;

  const hostIfVacant = (starting: () => Promise<Sandbox>): Promise<void> =>
    withLock(file('lock'), async () => {
      const release = closing ? undefined : tryLock(file('host'));
      if (!release) return;
      const sandbox = await starting().catch((error: unknown) => {
        release();
        throw error;
      });
      hosted = { sandbox, release };
      replaceFile(file('variables'), JSON.stringify({ ...sandbox.env, SANDBOX_URL: sandbox.url }));
    });

  await hostIfVacant(() => start(portsOf(published())).catch(() => start()));
  const variables = published() as Variables;
  const watch = setInterval(() => {
    if (hosted) return clearInterval(watch);
    hostIfVacant(() => start(portsOf(variables))).catch((err) => log().warn({ err }, 'the sandbox is down'));
  }, TAKEOVER_CHECK_MS);

  return {
    variables,
    own: hosted?.sandbox,
    close(): Promise<void> {
      closing = true;
      clearInterval(watch);
      return withLock(file('lock'), async () => {
        await hosted?.sandbox.close();
        hosted?.release();
      });
    },
  };
}

function portsOf(variables: Variables | undefined): SandboxOptions['ports'] {
  if (!variables) return undefined;
  const port = (name: string): number => Number(URL.parse(variables[name] ?? '')?.port ?? 0);
  return {
    abc: port('ABC_BASE'),
    mindbody: port('MBO_BASE'),
    smtp: port('SMTP_URL'),
    control: port('SANDBOX_URL'),
  };
}
