import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { config, configure } from '@/lib/platform/config';
import { type Environment, SECRET_IS_KEPT, STAY_LIVE } from '@/lib/platform/config/parse';
import { environmentSchema } from '@/lib/platform/config/schema';
import { checkSettings } from '@/lib/platform/startup';
import { codeOf, UserError } from '@/lib/values/errors';
import { readDotEnv } from './dot-env';
import { keptValue } from './files';

/** The file in DATA_DIR that `start --live` leaves. */
export const LIVE_MARK = 'stay-live';

/** Reads .env, checks every variable, and makes sure of the secret. A variable that is already set wins. */
export function loadEnvironment({ live = false } = {}): void {
  for (const [name, value] of Object.entries(readDotEnv())) process.env[name] ??= value;
  // Before the check, which refuses a part of the credentials unless the bridge is live.
  const folder = environmentSchema.shape.DATA_DIR.parse(process.env.DATA_DIR || undefined);
  if (live || existsSync(path.join(folder, LIVE_MARK))) process.env[STAY_LIVE] = 'true';
  if (configure(process.env).SANDBOX_URL) {
    throw new UserError('SANDBOX_URL is set by the demo itself: remove it from the environment.');
  }
  checkSettings();
  if (config().APP_SECRET) return;
  const file = path.join(dataFolder(), 'app-secret');
  setVariables({
    APP_SECRET: keptValue(file, () => randomBytes(32).toString('hex')),
    [SECRET_IS_KEPT]: 'true',
  });
}

/** Sets variables for this process and the web server that it starts. Undefined removes one. */
export function setVariables(variables: Environment): void {
  for (const [name, value] of Object.entries(variables)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
  configure(process.env);
}

/** A private folder under DATA_DIR, made on first use. */
export function dataFolder(name = '.'): string {
  const folder = path.resolve(config().DATA_DIR, name);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch (error) {
    throw new UserError(
      `Cannot write to ${folder} (${codeOf(error)}): set DATA_DIR to a folder of your own.`,
    );
  }
}
