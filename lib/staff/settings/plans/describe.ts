import { clubName, type Settings } from '@/lib/platform/settings';
import { type Plan, plansOf } from '@/lib/platform/settings/plans';
import { formatCents } from '@/lib/values/money';
import { AMOUNTS, LABELS } from './fields';

const PARTS = ['contract', 'types', 'clubs', ...AMOUNTS] as const;

/** A sentence for each difference between two sets of plans. */
export function describePlanChanges(before: Settings, after: Settings): string[] {
  const [earlier, later] = [plansOf(before), plansOf(after)];
  const among = (plans: Plan[], { name }: Plan): Plan | undefined => plans.find((plan) => plan.name === name);
  const order = (plans: Plan[], others: Plan[]): string =>
    plans.flatMap((plan) => (among(others, plan) ? plan.name : [])).join(', ');

  function say(plan: Plan, part: (typeof PARTS)[number]): string {
    if (part === 'contract') return plan.contract ? `“${plan.contract}”` : 'none';
    if (part === 'types') return plan.types?.toSorted().join(', ') ?? 'any';
    if (part === 'clubs')
      return (
        plan.clubs
          ?.toSorted()
          .map((club) => clubName(after, club))
          .join(', ') ?? 'any'
      );
    return plan[part] === undefined ? 'none' : formatCents(plan[part]);
  }

  const changed = later.flatMap((plan, place) => {
    const old = among(earlier, plan);
    if (!old) {
      const given = PARTS.filter((part) => plan[part] !== undefined).map(
        (part) => `${LABELS[part]}: ${say(plan, part)}.`,
      );
      return `Added “${plan.name}” as plan ${place + 1}. ${given.join(' ')}`;
    }
    return PARTS.filter((part) => say(old, part) !== say(plan, part)).map(
      (part) => `Changed “${LABELS[part]}” of “${plan.name}” from ${say(old, part)} to ${say(plan, part)}.`,
    );
  });
  const removed = earlier
    .filter((plan) => !among(later, plan))
    .map(({ name }) => `Removed the plan “${name}”.`);
  const reordered = order(earlier, later) !== order(later, earlier);
  return [
    ...changed,
    ...removed,
    ...(reordered ? [`Put the plans in this order: ${order(later, later)}.`] : []),
  ];
}
