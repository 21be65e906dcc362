import { parseSetCookieHeader, toCookieOptions } from 'better-auth/cookies';
import { cookies, headers } from 'next/headers';

/** In an action, passes on to the browser the cookies that these response headers set. */
export async function setCookies(from: Headers): Promise<void> {
  const jar = await cookies();
  for (const [name, cookie] of parseSetCookieHeader(from.get('set-cookie') ?? '')) {
    jar.set(name, cookie.value, toCookieOptions(cookie));
  }
}

/** The request's headers, with any cookie that its action has just set: `headers()` alone keeps the old one. */
export async function currentHeaders(): Promise<Headers> {
  const current = new Headers(await headers());
  current.set('cookie', (await cookies()).toString());
  return current;
}
