import { refresh } from 'next/cache';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import type { Action } from '@/app/_components/action-result';
import { signedInStaff } from '@/lib/platform/auth/session';
import { ADMINS_ONLY, assertAdmin, hasRole, type Role, type Staff } from '@/lib/platform/auth/staff';
import { config } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';
import { describeFault, formAction } from './form-action';
import { PATH_HEADER, signInPath } from './return-path';

// The role 'staff' admits anyone who is signed in; 'admin' admits only admins.

export const currentStaff = cache(async (): Promise<Staff | null> => signedInStaff(await headers()));

/** Call it first in every page: a layout is not rendered again when the visitor moves between its pages. */
export async function requireStaff(role: Role = 'staff'): Promise<Staff> {
  const staff = await currentStaff();
  if (!staff) redirect(signInPath((await headers()).get(PATH_HEADER)));
  if (!hasRole(staff, role)) redirect('/admin/admins-only');
  return staff;
}

/** A server action for ActionForm and ActionButton. The handler returns the message to show, or redirects. */
export function staffAction(
  role: Role,
  handler: (staff: Staff, formData: FormData) => Promise<string | undefined>,
): Action {
  return formAction(async (formData) => {
    const staff = await signedInStaff(await headers());
    if (!staff) throw new UserError('You are signed out. Reload the page to sign in again.');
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
    const staff = await signedInStaff(request.headers);
    if (!staff) return refuse(401, 'Sign in first.');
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
