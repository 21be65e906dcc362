import type { Settings } from '@/lib/platform/settings';

// Lets an allowed website still read the `error` answer while the database is down.
let lastAllowed: string[] = [];

/** Lets the caller's page read the answer only if its website is one of those allowed. */
export function corsHeaders(request: Request, settings: Settings | undefined): Headers {
  lastAllowed = settings?.allowedOrigins ?? lastAllowed;
  const headers = new Headers({ vary: 'Origin' });
  const origin = request.headers.get('origin');
  if (!origin || !lastAllowed.includes(origin)) return headers;

  headers.set('access-control-allow-origin', origin);
  if (request.method === 'OPTIONS') {
    headers.set('access-control-allow-methods', 'POST');
    headers.set('access-control-allow-headers', 'Content-Type, X-Requested-With');
    headers.set('access-control-max-age', '600');
  } else {
    headers.set('access-control-expose-headers', 'Retry-After');
  }
  return headers;
}
