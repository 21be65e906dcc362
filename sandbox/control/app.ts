import { type Context, Hono } from 'hono';
import { z } from 'zod';
import type { Call } from '../http/types';
import type { World } from '../world';
import * as schemas from './schemas';
import { describeState } from './state';

function holds(call: Call, text: string): boolean {
  return call.url.includes(text) || JSON.stringify([call.query, call.body]).includes(text);
}

/** Answers with what the action returns, or `{}`. */
function act<Schema extends z.ZodType>(
  schema: Schema,
  action: (body: z.output<Schema>, id: string) => unknown,
): (context: Context) => Promise<Response> {
  return async (context) => {
    const body = schema.parse(JSON.parse((await context.req.text()) || '{}'));
    return Response.json(action(body, context.req.param('id') ?? '') ?? {});
  };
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

  const routes: Record<string, (context: Context) => Promise<Response>> = {
    'POST /clubs': act(schemas.club, ({ number, name }) => void abc.addClub(number, name)),
    'POST /members': act(schemas.member, (member) => abc.addMember(member)),
    'POST /members/batch': act(z.array(schemas.member), (members) =>
      members.map((one) => abc.addMember(one)),
    ),
    'PATCH /members/:id': act(schemas.memberChanges, (changes, id) => abc.updateMember(id, changes)),
    'POST /members/:id/cancel': act(nothing, (_, id) => abc.cancelMember(id)),
    'DELETE /members/:id': act(nothing, (_, id) => abc.removeMember(id)),
    'POST /clients': act(schemas.client, (client) => mindbody.addClient(client)),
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
