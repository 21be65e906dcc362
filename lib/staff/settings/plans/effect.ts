import type { Due } from '@/lib/members/eligibility/due';
import { type PlanContract, type Rank, rankOf } from '@/lib/members/reconcile/plan-contracts';
import { plansOf, type Rules } from '@/lib/platform/settings/plans';
import { fold } from '@/lib/values/text';

/** `gain` and `drop` are of those with no contract, who begin or cease to qualify. The rest are of holders. */
export type Effect = 'gain' | 'up' | 'down' | 'lose' | 'drop' | 'unsure';

export type Standing = { holds: boolean; contractId: number | null; isExempt: boolean };
export type Outcome = { due: Due; rules: Rules };

/** What a change of rules means for one person, or null if nothing. The first line that fits decides. */
export function effectOf(
  person: Standing,
  before: Outcome,
  after: Outcome,
  known: PlanContract[],
): Effect | null {
  const [was, is] = [before.due.verdict, after.due.verdict];
  if (is === 'eligible' && person.holds) return moveOf(person, before, after, known);
  if (is === was || (person.holds && person.isExempt)) return null;
  if (is === 'eligible') return 'gain';
  if (!person.holds) return was === 'eligible' ? 'drop' : null;
  return is === 'ineligible' ? 'lose' : 'unsure';
}

function moveOf(
  { contractId }: Standing,
  before: Outcome,
  after: Outcome,
  known: PlanContract[],
): Effect | null {
  if (contractId === null) return null;
  // Until the bridge has looked a contract's name up, it is taken for that of the holder's plan.
  const isNamed = known.some((one) => one.contractId === contractId && one.plan);
  const theirs = isNamed ? undefined : plansOf(before.rules).find(({ name }) => name === before.due.plan);
  const namings = theirs ? [{ plan: theirs.name, namedAs: fold(theirs.contract), contractId }] : known;

  const rank = ({ due: { verdict, plan, unsurePlans = [] }, rules }: Outcome): Rank =>
    rankOf(contractId, { verdict, plan: plan ?? null, unsurePlans }, plansOf(rules), namings);
  const held = rank(after);
  if (held === 'right' || (held === rank(before) && after.due.plan === before.due.plan)) return null;
  return held === 'lower' ? 'up' : 'down';
}
