import { Hono } from 'hono';
import { z } from 'zod';
import { changeCast, joinCast } from '../demo/cast';
import type { Call } from '../http/types';
import type { World } from '../world';
import { act, type Routes } from './act';
import { gymRoutes, studioRoutes } from './by-hand';
import * as schemas from './schemas';
import { describeState } from './state';

function holds(call: Call, text: string): boolean {
  return call.url.includes(text) || JSON.stringify([call.query, call.body]).includes(text);
}

function refuse(error: Error): Response {
  if (error instanceof z.ZodError) return Response.json({ error: z.prettifyError(error) }, { status: 400 });
  const status = error instanceof SyntaxError ? 400 : error instanceof RangeError ? 404 : 500;
  return Response.json({ error: error.message }, { status });
}

export function controlApp(world: World): Hono {
  const { abc, mindbody, mailbox, traffic } = world;
  const { calls, faults } = traffic;
  const nothing = z.unknown();
  const app = new Hono();
  app.onError(refuse);
  // There is no sign-in, so a page open in the user's browser must not be able to drive this.
  app.use(async (context, next) =>
    context.req.header('origin')
      ? context.json({ error: 'Web pages may not call the sandbox.' }, 403)
      : next(),
  );

  app.get('/state', () => Response.json(describeState(world)));
  app.get('/mindbody', () => Response.json(mindbody.snapshot()));
  app.get('/calls', () => Response.json(calls.list));
  app.get('/calls/count', (context) => {
    const { vendor, endpoint } = schemas.callFilter.parse(context.req.query());
    return Response.json({ count: calls.count(vendor, endpoint) });
  });

  const routes: Routes = {
    ...gymRoutes(world),
    ...studioRoutes(world),
    'POST /cast': act(schemas.castChange, ({ change, id = '' }) =>
      change === 'join' ? joinCast(abc) : changeCast(abc, id, change),
    ),
    'POST /days': act(schemas.days, ({ days }) => world.passDays(days)),
    'POST /faults': act(schemas.fault, ({ containing = '', ...fault }) => {
      faults.add({ ...fault, match: (call) => holds(call, containing) });
    }),
    'POST /faults/random': act(schemas.randomFaults, (options) => void faults.random(options)),
    'DELETE /faults': act(nothing, () => faults.clear()),
    'DELETE /calls': act(nothing, () => calls.clear()),
    'PATCH /latency': act(schemas.latency, (latency) => Object.assign(traffic.latency, latency)),
    'PATCH /mailbox': act(schemas.mailbox, (changes) => void Object.assign(mailbox, changes)),
    'POST /reset': act(nothing, () => world.reset()),
  };
  for (const [route, handler] of Object.entries(routes)) {
    const [method, path] = route.split(' ') as [string, string];
    app.on(method, path, handler);
  }
  return app;
}
