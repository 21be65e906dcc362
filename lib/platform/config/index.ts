import { processState } from '@/lib/platform/process-state';
import { UserError } from '@/lib/values/errors';
import { type Config, type Environment, parseConfig } from './parse';

const current = processState('config', () => parseConfig(process.env));

export function config(): Config {
  return current.get();
}

/** Replaces what was read from process.env, for a launcher that fills in the database and the sandbox. */
export function configure(environment: Environment): Config {
  current.set(parseConfig(environment));
  return config();
}

/** A variable that the launcher provides when the operator does not. */
export function provided(name: 'APP_SECRET' | 'DATABASE_URL'): string {
  const value = config()[name];
  if (!value) throw new UserError(`${name} is not set: start the bridge with the gym-bridge command.`);
  return value;
}
