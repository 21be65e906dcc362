import { type NextRequest, NextResponse } from 'next/server';
import { PATH_HEADER } from '@/app/admin/return-path';
import { config as bridgeConfig } from '@/lib/platform/config';

// Next.js buffers, and cuts off at 10 MB, the body of any request that passes through here.
// So route handlers stay out: keep them under /api or /admin/api. Their headers are in next.config.ts.
export const config = { matcher: '/((?!api/|admin/api/|up$|ready$|_next/static/|icon\\.svg$).*)' };

/** Sets each page's security headers. It checks no session: every page, action and route does that itself. */
export function proxy(request: NextRequest): NextResponse {
  const appUrl = new URL(bridgeConfig().APP_URL);
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()));

  const headers = new Headers(request.headers);
  // Next.js reads the nonce for its scripts from here.
  headers.set('content-security-policy', policy);
  headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  // Next.js refuses an action whose Origin is not the host, which a proxy in front may have rewritten.
  if (headers.get('origin') === appUrl.origin) headers.set('x-forwarded-host', appUrl.host);

  const response = NextResponse.next({ request: { headers } });
  response.headers.set('content-security-policy', policy);
  response.headers.set('x-content-type-options', 'nosniff');
  response.headers.set('x-frame-options', 'DENY');
  // Keeps the tokens in our links from other sites. `no-referrer` would also blank the Origin of our own posts.
  response.headers.set('referrer-policy', 'same-origin');
  if (appUrl.protocol === 'https:') response.headers.set('strict-transport-security', 'max-age=31536000');
  return response;
}

function contentSecurityPolicy(nonce: string): string {
  const forDebugging = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${forDebugging}`,
    // Style attributes, which charts and progress bars use, cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}
