import { statusPath } from '@/lib/platform/links';
import { draftPath } from './form-draft';
import { CHECK_EMAIL_PATH } from './paths';
import type { Reception } from './receive';

/** Why a request that was in order was not taken. */
export const SETBACKS = {
  rate_limited: 'There have been too many tries. Wait a minute, then try again.',
  error: 'Something went wrong on our side. Try again in a minute.',
};

/** The page that a browser is sent to after posting a form. */
export function pageAfter(reception: Reception, fields: Record<string, unknown>): string {
  if ('attempt' in reception && reception.attempt) return statusPath(reception.attempt.statusToken);
  if (reception.answer === 'check_email') return CHECK_EMAIL_PATH;
  if (reception.answer === 'not_open') return '/';
  if (reception.answer !== 'bad_request') return draftPath(fields, { body: SETBACKS[setbackOf(reception)] });
  if (reception.tooLarge)
    return draftPath(fields, { body: 'That was too much text. Fill in the form again.' });
  const { body, credentials } = reception.faults;
  return draftPath(
    fields,
    body || credentials ? { body: 'We could not read that. Fill in the form again.' } : reception.faults,
  );
}

export function setbackOf({ answer }: Reception): keyof typeof SETBACKS {
  return answer === 'rate_limited' ? answer : 'error';
}

/** The location is relative, so it holds under whatever name the bridge was reached. */
export function seeOther(path: string): Response {
  return new Response(null, { status: 303, headers: { location: path, 'cache-control': 'no-store' } });
}
