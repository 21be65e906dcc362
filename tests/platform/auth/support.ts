import { listAccounts } from '@/lib/platform/auth/accounts';
import { ensureFirstAdmin } from '@/lib/platform/auth/first-admin';
import { inviteStaff } from '@/lib/platform/auth/invite';
import { setPassword } from '@/lib/platform/auth/password';
import { signedInStaff } from '@/lib/platform/auth/session';
import { PEER_HEADER } from '@/lib/platform/http/client-address';

export const OWNER = { email: 'owner@example.com', password: 'the-owners-password' };
export const OWNER_VARIABLES = { ADMIN_EMAIL: 'Owner@Example.com', ADMIN_PASSWORD: OWNER.password };
export const PASSWORD = 'a-password-of-my-own';

export const from = (address = '203.0.113.1') => new Headers({ [PEER_HEADER]: address });
export const cookieIn = (response) => response.getSetCookie()[0].split(';')[0];
/** The next request of a browser that has taken these response headers. */
export function browserAfter(response, address) {
  const headers = from(address);
  const cookies = response.getSetCookie().map((line) => line.split(';')[0].split('='));
  headers.set('cookie', [...new Map(cookies)].map((pair) => pair.join('=')).join('; '));
  return headers;
}
/** Who a browser is signed in as, once it has taken these response headers. */
export const holderOf = (response) => signedInStaff(browserAfter(response));
export const tokenIn = (text) => /set-password\?token=([\w-]+)/.exec(text)[1];
export const mailedToken = async (bridge, email) => tokenIn((await bridge.mailTo(email)).at(-1).text);

export async function firstAdmin() {
  await ensureFirstAdmin();
  return (await listAccounts())[0];
}

/** Invites someone who then chooses a password. */
export async function join(bridge, admin, email, role = 'staff') {
  const staff = await inviteStaff(admin, { name: 'Dale Desk', email, role });
  const session = await setPassword(from(), { token: await mailedToken(bridge, email), password: PASSWORD });
  return { staff, session };
}

/** Makes the tries together, and returns how many were throttled. */
export async function throttled(count, attempt) {
  const results = await Promise.allSettled(Array.from({ length: count }, (_, index) => attempt(index)));
  return results.filter(({ reason }) => reason?.message.startsWith('Too many tries')).length;
}
