import { cookies, headers } from 'next/headers';
import { auth } from '@/lib/platform/auth/better-auth';
import type { Staff } from '@/lib/platform/auth/staff';
import { saveAbc } from '@/lib/staff/connections/abc';
import { saveAddress } from '@/lib/staff/connections/address';
import { saveMail } from '@/lib/staff/connections/mail';
import { saveMindbody } from '@/lib/staff/connections/mindbody';
import type { Typed } from '@/lib/staff/connections/read-variables';
import type { ConnectionName } from './connections';

export type Save = (admin: Staff, typed: Typed) => Promise<void>;

export const SAVE_CONNECTION: Record<ConnectionName, Save> = {
  address: saveAddressAndSession,
  abc: saveAbc,
  mindbody: saveMindbody,
  mail: saveMail,
};

export function typedIn(formData: FormData): Typed {
  return Object.fromEntries([...formData].map(([name, value]) => [name, String(value)]));
}

/** Under an https address the session's cookie has another name, and the admin should not be signed out by that. */
async function saveAddressAndSession(admin: Staff, typed: Typed): Promise<void> {
  const sessionCookie = async () => (await auth().$context).authCookies.sessionToken;
  const jar = await cookies();
  const before = await sessionCookie();
  await saveAddress(admin, typed.APP_URL ?? '', (await headers()).get('origin'));
  const { name, attributes } = await sessionCookie();
  const session = jar.get(before.name)?.value;
  if (!session || name === before.name) return;
  jar.set(name, session, { ...attributes, sameSite: 'lax' });
  jar.set(before.name, '', { ...before.attributes, sameSite: 'lax', maxAge: 0 });
}
