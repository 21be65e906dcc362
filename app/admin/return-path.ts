/** proxy.ts puts the page's own path and query here, which a server component cannot otherwise see. */
export const PATH_HEADER = 'x-gym-bridge-path';

const HOME = '/admin';

/** Where to go after signing in: only ever a page of the panel. */
export function returnPath(wanted: unknown): string {
  const url = typeof wanted === 'string' && wanted.startsWith(HOME) && URL.parse(wanted, 'http://bridge');
  return url && /^\/admin(\/|$)/.test(url.pathname) ? url.pathname + url.search : HOME;
}

export function signInPath(from: string | null): string {
  const next = returnPath(from);
  return next === HOME ? '/admin/sign-in' : `/admin/sign-in?${new URLSearchParams({ next })}`;
}
