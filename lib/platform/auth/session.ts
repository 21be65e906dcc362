import { isAPIError } from 'better-auth/api';
import { z } from 'zod';
import { db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { auth } from './better-auth';
import { staffEmail } from './email';
import { type Staff, toStaff } from './staff';
import { liftThrottle, throttle } from './throttle';

const credentials = z.object({ email: staffEmail, password: z.string().min(1, 'Enter your password.') });

export async function signedInStaff(headers: Headers): Promise<Staff | null> {
  const session = await auth().api.getSession({ headers });
  return session && toStaff(session.user);
}

/** Takes `{ email, password }`, and returns the response headers that set the session's cookie. */
export async function signIn(headers: Headers, input: unknown): Promise<Headers> {
  const body = credentials.parse(input);
  await throttle('sign-in', headers, body.email);
  try {
    const signedIn = await auth().api.signInEmail({ body, returnHeaders: true });
    await liftThrottle(body.email, headers);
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
