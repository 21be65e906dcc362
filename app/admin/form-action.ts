import { unstable_rethrow } from 'next/navigation';
import { ZodError } from 'zod';
import type { Action, ActionResult } from '@/app/_components/action-result';
import { log } from '@/lib/platform/log';
import { UserError } from '@/lib/values/errors';

/** Turns what a handler returns or throws into a result to show. It checks no session: see `staffAction`. */
export function formAction(handler: (formData: FormData) => Promise<string | undefined>): Action {
  return async (formData) => {
    try {
      return { ok: true, message: await handler(formData) };
    } catch (err) {
      unstable_rethrow(err);
      const fault = describeFault(err);
      if (fault) return fault;
      log().error({ err }, 'panel action failed');
      return { ok: false, message: 'Something went wrong in the bridge. Try again in a minute.' };
    }
  };
}

/** Null for a fault that the person cannot mend. */
export function describeFault(error: unknown): ActionResult | null {
  if (error instanceof UserError) return { ok: false, message: error.message };
  if (!(error instanceof ZodError)) return null;
  const fieldErrors: Record<string, string> = {};
  for (const { path, message } of error.issues) if (path.length > 0) fieldErrors[String(path[0])] ??= message;
  return { ok: false, message: error.issues.map((issue) => issue.message).join('\n'), fieldErrors };
}
