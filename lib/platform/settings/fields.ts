import { z } from 'zod';
import { parseClubNumber } from '@/lib/values/club-number';
import { parseColour } from '@/lib/values/colour';
import { parseCents } from '@/lib/values/money';

export type Club = { number: string; name: string };

/** Turns a parser that answers null for bad text into a schema. */
function parsedBy<T>(parse: (text: string) => T | null, message: string): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = parse(text);
    if (value === null) context.addIssue(message);
    return value ?? z.NEVER;
  });
}

function listOf<T>(parse: (entry: string) => T | null, separator = /[,\n]/): (text: string) => T[] | null {
  return (text) => {
    const entries = text.split(separator).map((entry) => entry.trim());
    const values = entries.filter(Boolean).map(parse);
    return values.includes(null) ? null : (values as T[]);
  };
}

export const line = z
  .string()
  .max(300, 'must be at most 300 characters')
  .regex(/^\P{Cc}*$/u, 'must be on one line');

export const cents = parsedBy((text) => {
  const amount = parseCents(text);
  return amount !== null && amount >= 0 && amount < 1e9 ? amount : null;
}, 'must be an amount such as 49.00');

export const colour = parsedBy((text) => text && parseColour(text), 'must be a code such as #0a7d55');

export const link = parsedBy((text) => {
  const url = text.length <= 1000 ? URL.parse(text) : null;
  return text && (url && /^https?:$/.test(url.protocol) ? url.href : null);
}, 'must be a web address that starts with https://');

export const clubs = parsedBy(
  listOf((entry): Club | null => {
    const [, digits = '', name] = /^([^:]*)(?::(\P{Cc}*))?$/u.exec(entry) ?? [];
    const number = parseClubNumber(digits);
    return number ? { number, name: name?.trim() || `Club ${number}` } : null;
  }),
  'must list each club as number:name, such as 1001:Downtown,1002:Lakeside',
).refine((list) => new Set(list.map((club) => club.number)).size === list.length, 'must name each club once');

export const emails = parsedBy(
  listOf((entry) => z.email({ pattern: z.regexes.html5Email }).safeParse(entry).data ?? null, /[,;\s]/),
  'must be email addresses separated by commas',
);

export const origins = parsedBy(
  listOf((entry) => {
    const url = URL.parse(entry);
    return url && /^https?:$/.test(url.protocol) && !url.host.includes('*') ? url.origin : null;
  }, /[,\s]/),
  'must be website addresses such as https://www.example.com, separated by commas',
);

const fieldPairs = listOf((entry): [string, string] | null => {
  const [, name, value] = /^([A-Za-z]\w*)\s*=\s*(\P{Cc}+)$/u.exec(entry) ?? [];
  return name && value ? [name, value] : null;
}, /[;\n]/);

export const fieldValues = parsedBy((text) => {
  const pairs = fieldPairs(text);
  return pairs && Object.fromEntries(pairs);
}, 'must be pairs such as ReferredBy=Gym, separated by semicolons');
