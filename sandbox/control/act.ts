import type { Context } from 'hono';
import type { z } from 'zod';

/** Keyed by method and path, such as `POST /members`. */
export type Routes = Record<string, (context: Context) => Promise<Response>>;

/** Answers with what the action returns, or `{}`. */
export function act<Schema extends z.ZodType>(
  schema: Schema,
  action: (body: z.output<Schema>, id: string) => unknown,
): (context: Context) => Promise<Response> {
  return async (context) => {
    const body = schema.parse(JSON.parse((await context.req.text()) || '{}'));
    return Response.json(action(body, context.req.param('id') ?? '') ?? {});
  };
}
