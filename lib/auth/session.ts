import { isAPIError } from 'better-auth/api';
import { db } from '@/lib/db';
import { UserError } from '@/lib/errors';
import { auth } from './better-auth';
import { type Staff, toStaff } from './staff';

export async function signedInStaff(headers: Headers): Promise<Staff | null> {
  const session = await auth().api.getSession({ headers });
  return session && toStaff(session.user);
}

/** Returns the response headers that set the session's cookie. */
export async function signIn(headers: Headers, typedEmail: string, password: string): Promise<Headers> {
  const email = typedEmail.trim().toLowerCase();
  try {
    const signedIn = await auth().api.signInEmail({
      headers,
      body: { email, password },
      returnHeaders: true,
    });
    await db().session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
    return signedIn.headers;
  } catch (error) {
    if (isAPIError(error) && error.statusCode < 500)
      throw new UserError('That email and password do not match.');
    throw error;
  }
}

/** Returns the response headers that clear the session's cookie. */
export async function signOut(headers: Headers): Promise<Headers> {
  return (await auth().api.signOut({ headers, returnHeaders: true })).headers;
}
