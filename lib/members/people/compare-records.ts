import { knownBirthDate, phonesOf } from '@/lib/members/directory/records';
import { whyNotActive } from '@/lib/members/eligibility/judge';
import { isSameFirstName, isSameName } from '@/lib/values/names';
import type { Member } from '@/lib/vendors/abc/member';

/** `unclear` is for staff to say, and only when the answer would add a client or end a contract. */
export type Kinship = 'same' | 'unclear' | 'different';

export type Known = {
  /** What staff said of these two: true if they joined them, false if they parted them. */
  ruling?: boolean;
  /** Emails and phones on so many agreements that they say nothing about who someone is. */
  placeholders?: ReadonlySet<string>;
  /** The emails that a record had before. One in common raises a doubt, and never settles it. */
  formerEmailsOf?: (member: Member) => string[];
};

/** Whether two ABC records are one person's. The first line that fits decides. */
export function compareRecords(one: Member, other: Member, known: Known = {}): Kinship {
  const { ruling, placeholders, formerEmailsOf = () => [] } = known;
  const emailsOf = (member: Member): (string | undefined)[] => [member.email, ...formerEmailsOf(member)];
  const isTelling = (value: string | undefined): boolean => value !== undefined && !placeholders?.has(value);
  const name = isSameName(one, other);
  const email = isTelling(one.email) && one.email === other.email;
  const emailEver = emailsOf(one).some((address) => isTelling(address) && emailsOf(other).includes(address));
  const phone = phonesOf(one).some((number) => isTelling(number) && phonesOf(other).includes(number));
  const birthDate = knownBirthDate(one.birthDate) !== null && one.birthDate === other.birthDate;
  const bothActive = !whyNotActive(one) && !whyNotActive(other);

  if (ruling !== undefined) return ruling ? 'same' : 'different';
  if (one.id === other.id) return 'same';
  if (name && birthDate && (email || phone)) return 'same';
  if (birthDatesConflict(one.birthDate, other.birthDate)) return 'different';
  if (!isSameFirstName(one.firstName, other.firstName) && bothActive) return 'different';
  if ((name && (emailEver || birthDate)) || (emailEver && birthDate)) return 'unclear';
  return 'different';
}

export function birthDatesConflict(
  one: string | null | undefined,
  other: string | null | undefined,
): boolean {
  return knownBirthDate(one) !== null && knownBirthDate(other) !== null && one !== other;
}
