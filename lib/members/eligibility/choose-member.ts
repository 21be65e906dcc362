import { fold } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';
import { type Judgement, judge, type Thresholds } from './judge';

export type Finding = { member: Member; judgement: Judgement };

/** Picks among the members who share one email: by first name if it matches any, then eligible, then primary. */
export function chooseMember(
  members: Member[],
  firstName: string | undefined,
  thresholds: Thresholds,
): Finding | null {
  const named = members.filter((member) => sameName(member.firstName, firstName));
  const findings = (named.length > 0 ? named : members).map((member) => ({
    member,
    judgement: judge(member, thresholds),
  }));
  return findings.toSorted((a, b) => preference(b) - preference(a))[0] ?? null;
}

export function sameName(one: string | undefined, other: string | undefined): boolean {
  return Boolean(one && other) && fold(one ?? '') === fold(other ?? '');
}

function preference({ member, judgement }: Finding): number {
  return (judgement.verdict === 'eligible' ? 2 : 0) + (member.agreement?.isPrimaryMember ? 1 : 0);
}
