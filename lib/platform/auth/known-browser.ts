import { randomUUID } from 'node:crypto';
import { parseCookies } from 'better-auth/cookies';
import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { seal, unseal } from '@/lib/platform/secrets/seal';
import { digest } from '@/lib/values/text';

// A cookie that shows that a browser has signed in to an account before. It opens nothing: see `signInLimits`.

const KEPT_SECONDS = 365 * 24 * 3600;

// One for each account, since a front desk shares its browser.
const cookieName = (email: string): string => `gym-bridge.known-${digest(email).slice(0, 12)}`;

// With the password's hash in it, a new password disowns every browser that knew the old one.
async function purposeFor(email: string): Promise<string> {
  const credentials = await db().account.findFirst({ where: { user: { email } } });
  return `known browser ${digest(`${email} ${credentials?.password}`)}`;
}

/** The browser's id, if it has signed in to this account. */
export async function knownBrowser(headers: Headers, email: string): Promise<string | undefined> {
  const cookie = parseCookies(headers.get('cookie') ?? '').get(cookieName(email));
  return cookie && (unseal<string>(await purposeFor(email), cookie) ?? undefined);
}

export async function rememberBrowser(response: Headers, email: string): Promise<void> {
  const cookie = `${cookieName(email)}=${seal(await purposeFor(email), randomUUID())}`;
  const secure = config().APP_URL.startsWith('https:') ? '; Secure' : '';
  response.append(
    'set-cookie',
    `${cookie}; Max-Age=${KEPT_SECONDS}; Path=/admin; HttpOnly; SameSite=Lax${secure}`,
  );
}
