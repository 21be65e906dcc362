import { isDue, type Person, whyDue } from '@/lib/members/people/person';
import { guideFor, type ProblemCode } from '@/lib/members/problems';
import type { Rank } from '@/lib/members/reconcile/plan-contracts';
import type { SweepOutcome } from './items';

export type Facts = {
  person: Person;
  /** How the contract that they hold stands to the plan that they are due. */
  rank: Rank;
  /** What their attempt is listed for. */
  problemCode: string | null;
  /** A record that may be theirs qualifies, or may. */
  mayHaveOtherRecord: boolean;
  /** The club through which they qualify, where it is not the item's. */
  through?: string;
  /** The day of the next sweep. */
  horizon: string;
};

export type Finding = { outcome: SweepOutcome; reason: string; list?: ProblemCode };

/** What ABC's answer means for one enrolled person. The first line that fits decides. */
export function findingFor({
  person,
  rank,
  problemCode,
  mayHaveOtherRecord,
  through,
  horizon,
}: Facts): Finding {
  const reason = whyDue(person);
  if (isDue(person)) {
    if (rank === 'higher' && !person.exemption)
      return {
        outcome: 'unqualified',
        reason: `${reason} That is the plan “${person.plan}”, which is below the one that they hold.`,
      };
    const isInDoubt =
      rank === 'lower' ||
      person.holding !== 'held' ||
      person.movingFrom !== null ||
      (person.coverStopsOn !== null && person.coverStopsOn <= horizon) ||
      (problemCode !== null && problemCode !== 'same_person' && guideFor(problemCode).found === true);
    return {
      outcome: isInDoubt && person.clientId ? 'looking' : 'kept',
      reason: through ? `They still qualify through ${through}. ${reason}` : reason,
    };
  }
  if (person.verdict !== 'ineligible') return { outcome: 'needs_look', reason };
  if (!person.clientId)
    return {
      outcome: 'needs_look',
      reason: 'They no longer qualify, but their record names no Mindbody client.',
    };
  if (mayHaveOtherRecord)
    return {
      outcome: 'needs_look',
      reason: `${reason} But another gym record may be theirs, and would keep the membership.`,
      list: 'same_person',
    };
  return { outcome: 'unqualified', reason };
}
