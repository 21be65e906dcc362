import type { z } from 'zod';
import { UserError } from '@/lib/values/errors';
import { environmentSchema } from './schema';

export type Environment = Record<string, string | undefined>;
export type Mode = 'demo' | 'live';

type Variables = z.infer<typeof environmentSchema>;

export type Config = Variables & {
  APP_URL: string;
  MBO_SETTLE_MS: number;
  mode: Mode;
  /** Every variable that is set, as text. */
  raw: Readonly<Environment>;
};

const CREDENTIALS = ['ABC_APP_ID', 'ABC_APP_KEY', 'MBO_SITE_ID', 'MBO_API_KEY'];
const STAFF_LOGIN = ['MBO_USERNAME', 'MBO_PASSWORD'];

/** Checks the whole environment, and names every fault in one error. A blank variable counts as unset. */
export function parseConfig(environment: Environment): Config {
  const raw = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const parsed = environmentSchema.safeParse(raw);
  const faults = [
    ...(parsed.error?.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`) ?? []),
    ...credentialFaults(raw),
    ...(parsed.data ? settleFaults(parsed.data) : []),
  ];
  if (!parsed.success || faults.length > 0) throw new UserError(faults.join('\n'));

  const variables = parsed.data;
  return {
    ...variables,
    APP_URL: variables.APP_URL ?? `http://localhost:${variables.PORT}`,
    // Mindbody may finish a write after we stop waiting, so allow it as long again.
    MBO_SETTLE_MS: variables.MBO_SETTLE_MS ?? Math.max(2 * variables.MBO_TIMEOUT_MS, 10_000),
    mode: hasCredentials(raw) && !raw.SANDBOX_URL ? 'live' : 'demo',
    raw,
  };
}

function hasCredentials(raw: Environment): boolean {
  return [...CREDENTIALS, ...STAFF_LOGIN, 'MBO_STATIC_TOKEN'].some((name) => raw[name]);
}

function credentialFaults(raw: Environment): string[] {
  if (!hasCredentials(raw)) return [];
  const required = raw.MBO_STATIC_TOKEN ? CREDENTIALS : [...CREDENTIALS, ...STAFF_LOGIN];
  const missing = required.filter((name) => !raw[name]);
  if (missing.length === 0) return [];
  return [
    `Some vendor credentials are set but not all: set ${missing.join(', ')} too, or none for the demo.`,
  ];
}

function settleFaults({ MBO_SETTLE_MS, MBO_TIMEOUT_MS }: Variables): string[] {
  return MBO_SETTLE_MS !== undefined && MBO_SETTLE_MS < MBO_TIMEOUT_MS
    ? ['MBO_SETTLE_MS must not be less than MBO_TIMEOUT_MS.']
    : [];
}
