import { z } from 'zod';

// Parsers for values typed as text. Each message completes a sentence that starts with the value's name.

export function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max, message)
    .transform(Number);
}

export function decimal(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a number from ${min} to ${max}`;
  return z
    .string()
    .refine((text) => /^\d+(\.\d+)?$/.test(text) && Number(text) >= min && Number(text) <= max, message)
    .transform(Number);
}

export function urlOf(...protocols: string[]): z.ZodType<string, string> {
  const message = `must be an address that starts with ${protocols.map((name) => `${name}://`).join(' or ')}`;
  return z
    .string()
    .refine((text) => protocols.includes(URL.parse(text)?.protocol.slice(0, -1) ?? ''), message);
}

export const flag = z.stringbool({ error: 'must be true or false' });

export const timeZone = z.string().refine(isTimeZone, 'must be a time zone such as America/New_York');

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
