import { refresh } from 'next/cache';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import type { Action } from '@/app/_components/action-result';
import { type Session, sessionOf, signedInStaff } from '@/lib/platform/auth/session';
import { ADMINS_ONLY, assertAdmin, hasRole, type Role, type Staff } from '@/lib/platform/auth/staff';
import { config } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';
import { currentHeaders } from './cookies';
import { describeFault, formAction } from './form-action';
import { PATH_HEADER, signInPath } from './return-path';

// The role 'staff' admits anyone who is signed in; 'admin' admits only admins.

const OWES_TWO_STEP = 'Two-step sign-in is now required. Reload the page to set it up.';

const currentSession = cache(async (): Promise<Session | null> => sessionOf(await currentHeaders()));

export async function currentStaff(): Promise<Staff | null> {
  return signedInStaff(await currentHeaders());
}

/** Call it first in every page: a layout is not rendered again when the visitor moves between its pages. */
export async function requireStaff(role: Role = 'staff'): Promise<Staff> {
  const { staff, owesTwoStep } = await requireSession();
  if (owesTwoStep) redirect('/admin/two-step');
  if (!hasRole(staff, role)) redirect('/admin/admins-only');
  return staff;
}

/** Only for setting up two-step sign-in: it also admits someone who may do nothing else until they have. */
export async function requireSession(): Promise<Session> {
  return (await currentSession()) ?? redirect(signInPath((await headers()).get(PATH_HEADER)));
}

/** The same, for an action. */
export async function actionSession(): Promise<Session> {
  const session = await sessionOf(await headers());
  if (!session) throw new UserError('You are signed out. Reload the page to sign in again.');
  return session;
}

/** A server action for ActionForm and ActionButton. The handler returns the message to show, or redirects. */
export function staffAction(
  role: Role,
  handler: (staff: Staff, formData: FormData) => Promise<string | undefined>,
): Action {
  return formAction(async (formData) => {
    const { staff, owesTwoStep } = await actionSession();
    if (owesTwoStep) throw new UserError(OWES_TWO_STEP);
    if (role === 'admin') assertAdmin(staff);
    const message = await handler(staff, formData);
    refresh();
    return message;
  });
}

/** A route handler. A UserError or zod fault becomes a 400 with `{ error }`. */
export function staffRoute<Context>(
  role: Role,
  handler: (staff: Staff, request: Request, context: Context) => Promise<Response>,
): (request: Request, context: Context) => Promise<Response> {
  const refuse = (status: number, error?: string): Response => Response.json({ error }, { status });
  return async (request, context) => {
    const session = await sessionOf(request.headers);
    if (!session) return refuse(401, 'Sign in first.');
    const { staff, owesTwoStep } = session;
    if (owesTwoStep) return refuse(403, OWES_TWO_STEP);
    if (!hasRole(staff, role)) return refuse(403, ADMINS_ONLY);
    if (isCrossOriginWrite(request)) return refuse(403, 'That request came from another website.');
    try {
      const response = await handler(staff, request, context);
      const kept = new Response(response.body, response);
      kept.headers.set('cache-control', 'private, no-store');
      return kept;
    } catch (error) {
      const fault = describeFault(error);
      if (!fault) throw error;
      return refuse(400, fault.message);
    }
  };
}

function isCrossOriginWrite({ method, headers: sent }: Request): boolean {
  const origin = sent.get('origin');
  // Browsers name the origin of every write, so one without it was not sent by another site's page.
  if (method === 'GET' || method === 'HEAD' || origin === null) return false;
  return origin !== new URL(config().APP_URL).origin && URL.parse(origin)?.host !== sent.get('host');
}
