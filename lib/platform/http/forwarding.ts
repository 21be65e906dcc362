import type { IncomingHttpHeaders } from 'node:http';
import { processState } from '@/lib/platform/process-state';
import { DAY_MS } from '@/lib/values/durations';
import { PEER_HEADER } from './client-address';

// In memory: each web server behind a proxy sees its requests, and a visitor's header should cost no write.
const lastForwarded = processState('last-forwarded-request', () => 0);

/** Call it before Next.js sees the request, since Next.js adds an X-Forwarded-For of its own. */
export function noticeForwarding(headers: IncomingHttpHeaders): void {
  // Next.js calls itself to render the page that an action redirects to, and passes on the headers that it was given.
  if (PEER_HEADER in headers) return;
  if ('x-forwarded-for' in headers || 'forwarded' in headers) lastForwarded.set(Date.now());
}

/** Whether this process has had a request through a proxy in the last day. */
export function isForwardedTo(): boolean {
  return Date.now() - lastForwarded.get() < DAY_MS;
}
