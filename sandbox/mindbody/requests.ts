import { z } from 'zod';
import { positiveInteger } from '../http/query';
import type { Call } from '../http/types';
import type { Studio } from './studio';
import type { Client, ContractRow } from './types';

/** Gives the body of a 200, or throws a Refusal. */
export type Handler = (studio: Studio, call: Call) => object;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function missing(what: string): Refusal {
  return new Refusal(400, 'MissingRequiredFields', `The following are required: ${what}`);
}

export function invalid(message: string): Refusal {
  return new Refusal(400, 'ValidationFailed', message);
}

/** Any time or `Z` after the day is ignored, not converted. */
export const day = z
  .string()
  .transform((text) => text.slice(0, 10))
  .pipe(z.iso.date());

export function readBody<Schema extends z.ZodType>(schema: Schema, call: Call): z.output<Schema> {
  const result = schema.safeParse(call.body, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const fields = issues.map(({ path }) => path.join('.') || 'request').join(', ');
  throw issues.every(({ input }) => (input ?? '') === '') ? missing(fields) : invalid(`Not valid: ${fields}`);
}

/** A shared `Id` silently means one of its holders. */
export function holderOf({ directory, options }: Studio, id: string): Client | undefined {
  return directory.withId(id).at(options.sharedIdMeans === 'oldest' ? 0 : -1);
}

/** The unique id wins. */
export function findClient(studio: Studio, id?: string | null, uniqueId?: string | number | null): Client {
  if (!id && !uniqueId) throw missing('ClientId');
  const client = uniqueId ? studio.directory.withUniqueId(Number(uniqueId)) : holderOf(studio, String(id));
  if (!client) throw new Refusal(404, 'ClientNotFound', `Client ${uniqueId || id} was not found.`);
  return client;
}

export function clientView({ contracts: _rows, passwordResets: _resets, ...fields }: Client): object {
  return fields;
}

export function payerOf({ options }: Studio, client: Client, row: ContractRow): number | undefined {
  const own = { uniqueId: client.UniqueId, id: Number(client.Id) || client.UniqueId, absent: undefined };
  return row.PayerClientId ?? own[options.ownPayerId];
}

export function rowView(studio: Studio, client: Client, row: ContractRow): object {
  return { ...row, PayerClientId: payerOf(studio, client, row) ?? null };
}

export function paged<Row>(
  studio: Studio,
  call: Call,
  key: string,
  all: readonly Row[],
  view: (row: Row) => object = (row) => ({ ...row }) as object,
): object {
  const limit = positiveInteger(call, 'request.limit', 100);
  const offset = positiveInteger(call, 'request.offset', 0);
  const rows = all.slice(offset, offset + Math.min(limit, studio.options.maxPageSize));
  return {
    PaginationResponse: {
      RequestedLimit: limit,
      RequestedOffset: offset,
      PageSize: rows.length,
      TotalResults: all.length,
    },
    [key]: rows.map(view),
  };
}
