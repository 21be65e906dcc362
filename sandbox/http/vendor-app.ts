import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { toResponse } from './replies';
import type { Traffic } from './traffic';
import type { Call, Vendor } from './types';

function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text || undefined;
  }
}

async function readCall(vendor: Vendor, request: Request): Promise<Call> {
  const at = Date.now();
  const { pathname, searchParams } = new URL(request.url);
  const query = [...searchParams].map(([name, value]) => {
    const values = searchParams.getAll(name);
    return [name, values.length > 1 ? values : value];
  });
  return {
    vendor: vendor.name,
    endpoint: vendor.endpointOf(pathname),
    method: request.method,
    url: request.url,
    query: Object.fromEntries(query),
    body: request.method === 'GET' ? undefined : parseBody(await request.text()),
    headers: Object.fromEntries(request.headers),
    at,
    status: 0,
    faulted: false,
  };
}

export function vendorApp(vendor: Vendor, traffic: Traffic): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.all('*', async (context) => {
    const { socket } = context.env.incoming;
    // A caller that died before its request was whole has made no call.
    const call = await readCall(vendor, context.req.raw).catch(() => undefined);
    const outcome = call ? await traffic.handle(vendor, call) : 'drop';
    if (outcome === 'drop' && !socket.destroyed) socket.resetAndDestroy();
    if (!call || typeof outcome === 'string') return RESPONSE_ALREADY_SENT;
    call.status = outcome.status;
    call.reply = outcome.body;
    return toResponse(outcome);
  });
  return app;
}
