import { AsyncLocalStorage } from 'node:async_hooks';
import { processState } from '@/lib/platform/process-state';
import { UserError } from '@/lib/values/errors';
import { type Config, type Environment, parseConfig } from './parse';
import type { Storable, Stored } from './storable';

const current = processState('config', () => parseConfig(process.env));
const trials = processState('config-trials', () => new AsyncLocalStorage<Config>());

/** Ask each time: what is entered in the panel changes while the process runs. */
export function config(): Config {
  return trials.peek()?.getStore() ?? current.get();
}

/** Replaces what was read from process.env, for a launcher that fills in the database and the sandbox. */
export function configure(environment: Environment, stored = current.peek()?.stored): Config {
  current.set(parseConfig(environment, stored));
  return config();
}

/** A variable that the launcher provides when the operator does not. */
export function provided(name: 'APP_SECRET' | 'DATABASE_URL'): string {
  const value = config()[name];
  if (!value) throw new UserError(`${name} is not set: start the bridge with the gym-bridge command.`);
  return value;
}

/** Whether the environment sets this, so that the panel cannot. */
export function isLocked(name: Storable): boolean {
  return config().raw[name] !== undefined;
}

/** Runs `work` as if these values were stored. The rest of the process goes on with the real ones. */
export function onTrial<T>(values: Stored, work: () => Promise<T>): Promise<T> {
  const { raw, stored } = config();
  return trials.get().run(parseConfig(raw, { ...stored, ...values }), work);
}

export function isOnTrial(): boolean {
  return trials.peek()?.getStore() !== undefined;
}
