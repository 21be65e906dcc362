import { createHash } from 'node:crypto';

/** What the database keeps in place of a token. Tokens are long and random, so a plain hash is enough. */
export function digest(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
