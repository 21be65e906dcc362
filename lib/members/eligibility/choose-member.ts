import { birthDatesConflict } from '@/lib/members/people/compare-records';
import type { Rules } from '@/lib/platform/settings/plans';
import { isSameFirstName } from '@/lib/values/names';
import { phoneKey } from '@/lib/values/phones';
import { fold } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';
import { type Judgement, judge } from './judge';

type Judged = { member: Member; judgement: Judgement };

/** `namesakes` are the other people who qualify, and whom the request fits just as well. */
export type Finding = Judged & { namesakes: Member[] };

/** What tells relatives apart, besides a first name. `enrolled` are the ids of those who have the membership. */
type Hints = { phone?: string; enrolled?: string[]; knownId?: string | null };

/**
 * Picks among the records on one email: by first name, then eligible, then primary.
 * Null if there are none, or the name fits none of several relatives.
 */
export function chooseMember(
  members: Member[],
  firstName: string | undefined,
  rules: Rules,
  hints: Hints = {},
): Finding | null {
  const named = members.filter((member) => isSameFirstName(member.firstName, firstName));
  const areRelatives = members.some((member) => !isSameFirstName(member.firstName, members[0]?.firstName));
  if (firstName && named.length === 0 && members.length > 1 && areRelatives) return null;

  const [best, ...others] = (named.length > 0 ? named : members)
    .map((member) => ({ member, judgement: judge(member, rules) }))
    .toSorted((a, b) => preference(b) - preference(a));
  return best ? amongNamesakes(best, others, hints) : null;
}

export function sameName(one: string | undefined, other: string | undefined): boolean {
  return Boolean(one && other) && fold(one ?? '') === fold(other ?? '');
}

function preference({ member, judgement }: Judged): number {
  return (judgement.verdict === 'eligible' ? 2 : 0) + (member.agreement?.isPrimaryMember ? 1 : 0);
}

/** A parent and child of one first name differ on the form by their phone at most. Failing that, it is the one still without. */
function amongNamesakes(best: Judged, others: Judged[], { phone, enrolled = [], knownId }: Hints): Finding {
  const namesakes = others.filter(
    ({ member, judgement }) =>
      judgement.verdict === 'eligible' &&
      isSameFirstName(member.firstName, best.member.firstName) &&
      birthDatesConflict(member.birthDate, best.member.birthDate),
  );
  const all = [best, ...namesakes];
  const byPhone = all.filter(({ member }) => phone && phoneKey(member.phone) === phoneKey(phone));
  const likely = byPhone.length > 0 ? byPhone : all;
  const chosen =
    all.find(({ member }) => member.id === knownId) ??
    likely.find(({ member }) => !enrolled.includes(member.id)) ??
    likely[0] ??
    best;
  return { ...chosen, namesakes: likely.flatMap((one) => (one === chosen ? [] : one.member)) };
}
