import { createRequire } from 'node:module';
import path from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { API_PATH, FORM_POST_PATH } from '@/lib/intake/paths';
import { ROUTE_HEADERS } from '@/lib/route-headers';
import type { Handler } from './http-server';

/**
 * Hands a member's post straight to its built route, and everything else to `next`.
 * Next's router adds about 5 ms to a request, and these two routes use nothing that it provides.
 */
export function withIntakeShortcut(dir: string, next: Handler): Handler {
  const shortcuts = new Map([API_PATH, FORM_POST_PATH].map((route) => [route, postTo(dir, route)]));
  return (request, response) => {
    const shortcut = request.method === 'POST' && shortcuts.get(request.url ?? '');
    if (!shortcut) return next(request, response);
    for (const { key, value } of ROUTE_HEADERS) response.setHeader(key, value);
    return shortcut(request, response);
  };
}

function postTo(dir: string, route: string): Handler {
  const require = createRequire(path.join(dir, 'package.json'));
  const answer = async (request: Request): Promise<Response> => {
    const { routeModule } = await require(`./.next/server/app${route}/route.js`);
    await routeModule.ensureUserland();
    return routeModule.userland.POST(request);
  };
  return getRequestListener(answer, { overrideGlobalObjects: false });
}
