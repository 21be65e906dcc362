import { z } from 'zod';
import { urlOf } from './fields';

/** The address of a server, which may hold a user and a password. */
export function serverUrl(...protocols: string[]): z.ZodType<string, string> {
  return z
    .string()
    .refine(
      (text) => !hasBrokenLogin(text),
      'has a /, ? or # in its user or password: write / as %2F, ? as %3F and # as %23',
    )
    .pipe(urlOf(...protocols));
}

/** Any of the three ends the host's part of a URL early, so that the @ comes after it, yet in no parameter. */
function hasBrokenLogin(text: string): boolean {
  const rest = /^\s*\w+:\/\/[^/?#]*(.*)$/s.exec(text)?.[1] ?? '';
  return (URL.canParse(text) ? rest.replace(/[?&][\w.]+=[^&#]*/g, '') : rest).includes('@');
}
