import { clientAddress } from '@/lib/platform/http/client-address';
import { consume, forgetUses } from '@/lib/platform/http/rate-limit';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';

const WINDOW_SECONDS = 15 * 60;

/** `wayRound` tells the account's owner what to do rather than wait. */
type Limit = { key: string; tries: number; wayRound?: string };

const atAccount = (email: string): Limit => ({
  key: `sign-in as ${email}`,
  tries: 30,
  wayRound: 'Or use a browser that you have signed in on before, or choose “Forgot your password?”.',
});
const resetsOfAccount = (email: string): Limit => ({
  key: `reset as ${email}`,
  tries: 3,
  wayRound: 'A link that was already sent still works.',
});

/**
 * A browser that has signed in to the account before has tries of its own, which no stranger can use up.
 * Other browsers share the account's, and one address may take only a third of those. Unknown emails count alike.
 */
export function signInLimits(headers: Headers, email: string, knownBrowser?: string): Limit[] {
  if (knownBrowser) return [{ key: `sign-in on ${knownBrowser}`, tries: 10 }];
  const address = clientAddress(headers);
  return [
    // A front desk shares one address, so it gets more tries than one account does.
    { key: `sign-in from ${address}`, tries: 30 },
    { key: `sign-in from ${address} as ${email}`, tries: 10 },
    atAccount(email),
  ];
}

export function resetLimits(headers: Headers, email: string): Limit[] {
  return [{ key: `reset from ${clientAddress(headers)}`, tries: 10 }, resetsOfAccount(email)];
}

/** Only someone who has the password can use these up. */
export function codeLimits(email: string): Limit[] {
  return [{ key: `code of ${email}`, tries: 10 }];
}

/** For the password that someone who is signed in types again. */
export function confirmationLimits(email: string): Limit[] {
  return [{ key: `confirmation by ${email}`, tries: 10 }];
}

/** Counts a try before it is made, so that tries sent together cannot outrun the limit. One that is refused counts no further. */
export async function throttle(limits: Limit[]): Promise<void> {
  for (const { key, tries, wayRound = '' } of limits) {
    const minutes = Math.ceil((await consume(key, tries, WINDOW_SECONDS)) / 60);
    if (minutes)
      throw new UserError(
        `Too many tries. Wait ${plural(minutes, 'minute')} and try again. ${wayRound}`.trim(),
      );
  }
}

/** Makes a try within the limits, and starts their count afresh if it succeeds. */
export async function throttled<T>(limits: Limit[], attempt: () => Promise<T>): Promise<T> {
  await throttle(limits);
  const result = await attempt();
  await forget(limits);
  return result;
}

/** Not for codes: a mailbox, which is enough to choose a password, must not buy more guesses at them. */
export function liftThrottle(email: string, headers?: Headers): Promise<void> {
  const signIns = headers ? signInLimits(headers, email) : [atAccount(email)];
  return forget([...signIns, resetsOfAccount(email), ...confirmationLimits(email)]);
}

export async function forget(limits: Limit[]): Promise<void> {
  for (const { key } of limits) await forgetUses(key);
}
