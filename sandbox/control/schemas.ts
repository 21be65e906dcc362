import { z } from 'zod';

const text = z.string().optional();
const milliseconds = z.number().min(0).optional();
const vendor = z.enum(['abc', 'mindbody']);
const fields = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));

export const club = z.strictObject({ number: z.string(), name: z.string() });
export const memberChanges = z.strictObject({ personal: fields.optional(), agreement: fields.nullish() });
export const member = memberChanges.extend({
  club: text,
  email: text,
  firstName: text,
  lastName: text,
  memberId: text,
});
export const client = z.looseObject({
  FirstName: z.string(),
  LastName: z.string(),
  Email: text,
  Id: text,
  Active: z.boolean().optional(),
});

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
