import { z } from 'zod';
import { db } from '@/lib/platform/db';
import { auth, refusedAs } from './better-auth';
import { staffEmail } from './email';
import { knownBrowser, rememberBrowser } from './known-browser';
import { asksForCode } from './second-step';
import { type Staff, toStaff } from './staff';
import { signInLimits, throttled } from './throttle';
import { isTwoStepRequired } from './two-step-admin';

const credentials = z.object({ email: staffEmail, password: z.string().min(1, 'Enter your password.') });

/** Someone who `owesTwoStep` may set it up, and do nothing else. */
export type Session = { staff: Staff; twoStep: boolean; owesTwoStep: boolean };

export async function sessionOf(headers: Headers): Promise<Session | null> {
  const user = (await auth().api.getSession({ headers }))?.user;
  if (!user) return null;
  const twoStep = user.twoFactorEnabled === true;
  return { staff: toStaff(user), twoStep, owesTwoStep: !twoStep && (await isTwoStepRequired()) };
}

/** Who may use the panel with these cookies. */
export async function signedInStaff(headers: Headers): Promise<Staff | null> {
  const session = await sessionOf(headers);
  return session && !session.owesTwoStep ? session.staff : null;
}

/** Takes `{ email, password }`, and returns response headers that set the session's cookie, or that `asksForCode`. */
export async function signIn(headers: Headers, input: unknown): Promise<Headers> {
  const body = credentials.parse(input);
  const limits = signInLimits(headers, body.email, await knownBrowser(headers, body.email));
  return throttled(limits, () => submitPassword(body));
}

/** Has no throttle of its own. */
export async function submitPassword(body: z.infer<typeof credentials>): Promise<Headers> {
  const { headers: response } = await auth()
    .api.signInEmail({ body, returnHeaders: true })
    .catch(refusedAs('That email and password do not match.'));
  if (!(await asksForCode(response))) await rememberBrowser(response, body.email);
  await db().session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  return response;
}

/** Returns the response headers that clear the session's cookie. */
export async function signOut(headers: Headers): Promise<Headers> {
  return (await auth().api.signOut({ headers, returnHeaders: true })).headers;
}
