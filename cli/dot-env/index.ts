import { existsSync, readFileSync } from 'node:fs';
import type { Environment } from '@/lib/platform/config/parse';
import { messageOf, UserError } from '@/lib/values/errors';
import { parseDotEnv } from './parse';

const SAVED_AS_TEXT =
  'There is a file named .env.txt, which is not read. Rename it to .env: Notepad adds the ".txt" by itself.';

let variables: Environment | undefined;

/** The variables in the working folder's .env. Whatever may not be read as it was meant is said once. */
export function readDotEnv(): Environment {
  variables ??= readAndWarn();
  return variables;
}

function readAndWarn(): Environment {
  if (!existsSync('.env')) {
    if (existsSync('.env.txt')) console.error(`Warning: ${SAVED_AS_TEXT}`);
    return {};
  }
  const parsed = parseDotEnv(readBytes());
  for (const warning of parsed.warnings) console.error(`Warning: ${warning}`);
  return parsed.variables;
}

function readBytes(): Buffer {
  try {
    return readFileSync('.env');
  } catch (error) {
    throw new UserError(`Cannot read .env (${messageOf(error)}).`);
  }
}
