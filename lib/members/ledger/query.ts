import { z } from 'zod';

const day = (message: string): z.ZodISODate => z.iso.date(message).refine((text) => text >= '1900', message);
const layout = z.enum(['itemized', 'summed'], 'Choose itemized or summed.').default('itemized');

const ofExport = z.object({
  export: z.coerce.number('There is no such export.').pipe(z.int32('There is no such export.')),
  layout,
});

const ofDays = z
  .object({ from: day('Enter the first day.'), to: day('Enter the last day.'), layout })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'The last day is before the first.' });

/** A past export, or a range of the studio's days with both ends included. */
export type LedgerQuery = z.output<typeof ofExport> | z.output<typeof ofDays>;

export function parseLedgerQuery(values: Record<string, unknown>): LedgerQuery {
  return ('export' in values ? ofExport : ofDays).parse(values);
}
