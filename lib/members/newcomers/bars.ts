import { knownBirthDate } from '@/lib/members/directory/records';
import { type Person, wasEndedByHand } from '@/lib/members/people/person';
import type { Member } from '@/lib/vendors/abc/member';

/** Why someone who qualifies is neither invited nor enrolled unasked, in the words of the panel. */
export const BARS = {
  ended: 'An admin ended or blocked their membership',
  declined: 'Declined an invitation',
  deletion: 'Asked the gym to delete their data',
  minor: 'Under 18',
  no_email: 'No email of their own',
  opted_out: 'Opted out of the gym’s emails',
} as const;

export type Bar = keyof typeof BARS;
export type Greeting = 'invite' | 'enroll';

type Facts = {
  member: Member;
  /** Everyone whom the record is, or may be. */
  people: Person[];
  /** Their email is on more than five agreements. */
  hasSharedEmail: boolean;
  today: string;
};

const ADULT_AGE = 18;
const USABLE_EMAIL = /^[^\s@,;<>]+@[^\s@,;<>]+\.[^\s@,;<>]+$/;
const MADE_UP_EMAIL =
  /^(no|none|n\/?a|no[._-]?e?mail|no[._-]?reply|declined|refused|unknown)\d*@|@(none|noemail|nomail)\./;

/** Null if nothing stands in the way. The first line that fits decides. */
export function barFor({ member, people, hasSharedEmail, today }: Facts, greeting: Greeting): Bar | null {
  const { email = '' } = member;
  const comesOfAge = knownBirthDate(member.birthDate)?.replace(/^\d+/, (year) =>
    String(Number(year) + ADULT_AGE),
  );

  if (people.some(wasEndedByHand)) return 'ended';
  if (people.some(({ declinedAt }) => declinedAt)) return 'declined';
  if (member.flaggedForDeletion) return 'deletion';
  if (comesOfAge && comesOfAge > today) return 'minor';
  if (hasSharedEmail || !USABLE_EMAIL.test(email) || MADE_UP_EMAIL.test(email)) return 'no_email';
  return greeting === 'invite' && member.optedOut ? 'opted_out' : null;
}
