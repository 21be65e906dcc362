import { birthDatesConflict } from '@/lib/members/people/compare-records';
import { isSameFirstName, isSameName, type Name } from '@/lib/values/names';

type Someone = Name & { birthDate?: string | null };

/** `isTaken`: it belongs to another person already. */
export type Candidate = Someone & { isTaken: boolean };

/** `unclear` is for staff. */
export type Whose = 'relative' | 'theirs' | 'unclear';

/** Whose a client with the member's email is. `others` are the other people on that email. The first line that fits decides. */
export function whoseClient(client: Candidate, member: Someone, others: Name[]): Whose {
  const hasTheirName = isSameName(client, member);
  const bornOnAnotherDay = birthDatesConflict(client.birthDate, member.birthDate);

  if (client.isTaken || (!hasTheirName && others.some((other) => isSameName(client, other))))
    return 'relative';
  if (hasTheirName && !bornOnAnotherDay) return 'theirs';
  if (!isSameFirstName(client.firstName, member.firstName) && bornOnAnotherDay) return 'relative';
  return 'unclear';
}
