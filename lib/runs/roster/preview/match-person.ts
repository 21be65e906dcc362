import { chooseMember, sameName } from '@/lib/members/eligibility/choose-member';
import type { Rules } from '@/lib/platform/settings/plans';
import { fold } from '@/lib/values/text';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import type { ItemData } from '../items';

/**
 * Picks the person that a row names from those who share its email. Unlike on the form, a name that fits
 * nobody gives null: the row is somebody else's, and nobody is there to notice a relative being enrolled.
 */
export function matchPerson(members: Member[], row: ItemData, rules: Rules): Member | null {
  const named = namedBy(row, members);
  // A key tag is one person's, so two holders is no clear answer.
  if (row.keyTag && named.length > 1) return null;
  return chooseMember(named, undefined, rules)?.member ?? null;
}

function namedBy({ firstName = '', lastName = '' }: ItemData, members: Member[]): Member[] {
  const hasLastName = (member: Member): boolean => sameName(member.lastName, lastName);
  if (!fold(firstName)) return fold(lastName) ? members.filter(hasLastName) : members;

  const closestFirst = [
    // The same words in any order, for a file that writes "LAST FIRST" or splits a long name elsewhere.
    (member: Member) =>
      wordsOf(fullName(member)).sort().join() === wordsOf(`${firstName} ${lastName}`).sort().join(),
    (member: Member) => sameName(member.firstName, firstName) && hasLastName(member),
    (member: Member) => sameName(member.firstName, firstName),
    // One side adds a middle name. "Mary Ann" is not "Mary Jo".
    (member: Member) => startAlike(wordsOf(member.firstName ?? ''), wordsOf(firstName)),
  ];
  return closestFirst.map((fits) => members.filter(fits)).find((found) => found.length > 0) ?? [];
}

function wordsOf(name: string): string[] {
  return name.split(/\s+/).map(fold).filter(Boolean);
}

function startAlike(one: string[], other: string[]): boolean {
  return one.length > 0 && one.slice(0, other.length).every((word, index) => word === other[index]);
}
