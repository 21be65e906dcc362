import { z } from 'zod';
import { sharingFlags } from '../abc/member';
import { defaultAbcOptions } from '../abc/options';
import { CHANGES } from '../demo/cast';
import { defaultMindbodyOptions } from '../mindbody/options';

const text = z.string().optional();
const flag = z.boolean().optional();
const day = z.iso.date();
const milliseconds = z.number().min(0).optional();
const vendor = z.enum(['abc', 'mindbody']);
const fields = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));

export const club = z.strictObject({ number: z.string(), name: z.string() });
export const memberChanges = z.strictObject({
  personal: fields.optional(),
  agreement: fields.nullish(),
  sharing: z.partialRecord(z.enum(sharingFlags), z.boolean()).optional(),
});
export const member = memberChanges.extend({
  club: text,
  email: text,
  firstName: text,
  lastName: text,
  memberId: text,
});
export const transfer = z.strictObject({ club: z.string(), newId: flag, leaveCancelled: flag });
export const castChange = z.strictObject({ change: z.enum(['join', ...CHANGES]), id: text });
export const client = z.looseObject({
  FirstName: z.string(),
  LastName: z.string(),
  Email: text,
  Id: text,
  Active: z.boolean().optional(),
});
export const merge = z.strictObject({ into: z.int() });
export const contract = z.looseObject({ Name: z.string() });
export const row = z
  .strictObject({
    ContractID: z.int(),
    StartDate: day.nullable(),
    EndDate: day.nullable(),
    TerminationDate: day.nullable(),
    AutopayStatus: z.enum(['Active', 'Inactive', 'Suspended']),
    AutoRenewing: z.boolean(),
    PayerClientId: z.int(),
  })
  .partial();
export const ending = z.strictObject({ date: day.optional() });
export const days = z.strictObject({ days: z.int().min(1).max(36_500) });

/** Takes the names of the options, apart from the clock. A set comes as an array. */
function optionsLike({ now: _clock, ...defaults }: { now: unknown }): z.ZodType<object> {
  const set = z.array(z.string()).transform((items) => new Set(items));
  const shape = Object.entries(defaults).map(([name, value]) => [
    name,
    value instanceof Set ? set : z.json(),
  ]);
  return z.strictObject(Object.fromEntries(shape)).partial();
}
export const abcOptions = optionsLike(defaultAbcOptions());
export const mindbodyOptions = optionsLike(defaultMindbodyOptions());

export const fault = z.strictObject({
  vendor,
  endpoint: text,
  /** Stands in for `match`: text that the call's URL or body must hold. */
  containing: text,
  times: z.int().min(1).optional(),
  when: z.enum(['before', 'after']).optional(),
  status: z.int().min(200).max(599).optional(),
  body: z.union([z.string(), z.looseObject({}), z.array(z.unknown())]).optional(),
  headers: z.record(z.string(), z.string()).optional(),
  drop: z.boolean().optional(),
  hang: z.boolean().optional(),
  delayMs: milliseconds,
});
export const randomFaults = z.strictObject({ seed: z.number(), rate: z.number().min(0).max(1) });
export const latency = z.strictObject({ abc: milliseconds, mindbody: milliseconds });
export const mailbox = z.strictObject({ refusing: z.boolean() });
export const callFilter = z.strictObject({ vendor, endpoint: text });
