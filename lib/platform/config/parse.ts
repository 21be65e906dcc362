import type { z } from 'zod';
import { UserError } from '@/lib/values/errors';
import { hasAnyCredential, missingCredentials } from './credentials';
import { environmentSchema } from './schema';
import type { Storable, Stored } from './storable';

export type Environment = Record<string, string | undefined>;
export type Mode = 'demo' | 'live';

type Variables = z.infer<typeof environmentSchema>;

export type Config = Variables & {
  APP_URL: string;
  MBO_SETTLE_MS: number;
  mode: Mode;
  /** Every variable that is set, as text. */
  raw: Readonly<Environment>;
  /** What was entered in the panel. A variable that is set wins over it. */
  stored: Readonly<Stored>;
};

/** Set by the launcher for a bridge that is live even while its variables hold no credentials. */
export const STAY_LIVE = 'GYM_BRIDGE_STAY_LIVE';
/** Set by the launcher when APP_SECRET came from DATA_DIR, where a restore can replace it. */
export const SECRET_IS_KEPT = 'GYM_BRIDGE_SECRET_IS_KEPT';

/** Checks the whole environment, and names every fault in one error. A blank variable counts as unset. */
export function parseConfig(environment: Environment, stored: Stored = {}): Config {
  const raw = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const parsed = environmentSchema.safeParse({ ...stored, ...raw });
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
    mode: (raw[STAY_LIVE] || hasAnyCredential(raw)) && !raw.SANDBOX_URL ? 'live' : 'demo',
    raw,
    stored,
  };
}

/** What is wrong with one value, as the rest of a sentence that starts with its name. */
export function faultIn(name: Storable, text: string): string | undefined {
  return environmentSchema.shape[name].safeParse(text).error?.issues[0]?.message;
}

function credentialFaults(raw: Environment): string[] {
  const missing = missingCredentials(raw);
  if (raw[STAY_LIVE] || !hasAnyCredential(raw) || missing.length === 0) return [];
  return [
    `Some vendor credentials are set but not all: set ${missing.join(', ')} too, or none for the demo, or run "gym-bridge start --live" and enter the rest in the browser.`,
  ];
}

function settleFaults({ MBO_SETTLE_MS, MBO_TIMEOUT_MS }: Variables): string[] {
  return MBO_SETTLE_MS !== undefined && MBO_SETTLE_MS < MBO_TIMEOUT_MS
    ? ['MBO_SETTLE_MS must not be less than MBO_TIMEOUT_MS.']
    : [];
}
