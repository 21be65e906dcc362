import { type Name, nameKeys } from '@/lib/values/names';
import { digest, normalizeEmail } from '@/lib/values/text';
import type { ClientRef } from '@/lib/vendors/mindbody/types';
import type { Person } from './person';

type Contact = Name & { email?: string };
type Marks = Pick<Person, 'clientNameDigest' | 'clientEmailDigest'>;

export type Difference = 'name' | 'email';

/** What a person keeps of their client: its ids, and digests that show when ABC's name or email is another. */
export function clientColumns(
  client: ClientRef & Contact,
): Marks & Pick<Person, 'clientId' | 'clientUniqueId'> {
  return {
    clientId: client.id,
    clientUniqueId: client.uniqueId,
    clientNameDigest: nameDigests(client).join(' ') || null,
    clientEmailDigest: client.email === undefined ? null : digest(normalizeEmail(client.email)),
  };
}

/** Where ABC's details are no longer those that their client had when it was last read. */
export function differences({ clientNameDigest, clientEmailDigest }: Marks, inAbc: Contact): Difference[] {
  const names = nameDigests(inAbc);
  const name = clientNameDigest && names.length > 0 && !names.some((one) => clientNameDigest.includes(one));
  const email = clientEmailDigest && inAbc.email && digest(inAbc.email) !== clientEmailDigest;
  return [...(name ? (['name'] as const) : []), ...(email ? (['email'] as const) : [])];
}

function nameDigests(name: Name): string[] {
  return [...new Set(Object.values(nameKeys(name) ?? {}))].map((key) => digest(key));
}

export const NO_CLIENT = {
  clientId: null,
  clientUniqueId: null,
  clientNameDigest: null,
  clientEmailDigest: null,
};
