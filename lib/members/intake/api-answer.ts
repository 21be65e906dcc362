import { absoluteUrl, statusPath } from '@/lib/platform/links';
import type { Reception } from './receive';

export const HTTP_STATUS: Record<Reception['answer'], number> = {
  eligible: 200,
  mb_client_created: 200,
  ineligible: 200,
  not_found: 200,
  check_email: 200,
  bad_request: 400,
  rate_limited: 429,
  error: 500,
  upstream_error: 502,
  not_open: 503,
};

export const NAME_HINT =
  'Give your first name exactly as the gym has it, rather than a short form or a nickname.';

/** Anyone can ask, so the answer holds nothing from ABC or Mindbody but the verdict. */
export function apiAnswer(reception: Reception, headers: Headers): Response {
  const { answer: status } = reception;
  const init = { status: HTTP_STATUS[status], headers };
  headers.set('cache-control', 'no-store');

  if (reception.answer === 'bad_request') {
    const { faults: fields, tooLarge } = reception;
    const error = Object.entries(fields)
      .map(([field, message]) => `${field}: ${message}`)
      .join(' ');
    return Response.json({ status, error, fields }, tooLarge ? { ...init, status: 413 } : init);
  }
  if (reception.answer === 'rate_limited') headers.set('retry-after', String(reception.waitSeconds));
  const token = 'attempt' in reception ? reception.attempt?.statusToken : undefined;
  const hint = 'nameFitsNobody' in reception ? NAME_HINT : undefined;
  return Response.json({ status, status_url: token && absoluteUrl(statusPath(token)), hint }, init);
}
