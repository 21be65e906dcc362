import { lockedText, type Settings } from '@/lib/platform/settings';
import { definitionOf } from '@/lib/platform/settings/definitions';
import { DEFAULT_PLAN, formatPlans, type Plan, plansOf } from '@/lib/platform/settings/plans';
import { UserError } from '@/lib/values/errors';
import { digest } from '@/lib/values/text';
import { type SettingTexts, withTexts } from '../save';
import { readDrafts } from './draft';
import { AMOUNTS, SINGLE_PLAN_KEYS } from './fields';

export type Proposal = { texts: SettingTexts; after: Settings; overridden: string[]; receipt: string };

/** The settings that the editor's plans amount to. */
export function propose(before: Settings, json: string): Proposal {
  if (lockedText('plans') !== undefined)
    throw new UserError('The plans are set by PLANS where the bridge is hosted.');
  const plans = readDrafts(json);
  const single = before.plans.length === 0 && singlePlanTexts(plans);
  const texts = single || { plans: formatPlans(plans) };
  const after = withTexts(before, texts);
  const locked = Object.values(SINGLE_PLAN_KEYS).filter((key) => lockedText(key) !== undefined);
  return {
    texts,
    after,
    overridden: single ? [] : locked.map((key) => definitionOf(key).variable),
    receipt: digest(formatPlans(plansOf(before)), formatPlans(plansOf(after))),
  };
}

/** A plan that the contract's name and the three thresholds can express stays in them, where their variables apply. */
function singlePlanTexts([plan, ...others]: Plan[]): SettingTexts | null {
  if (plan?.name !== DEFAULT_PLAN || others.length > 0 || plan.types || plan.clubs) return null;
  if (AMOUNTS.some((amount) => plan[amount] === undefined)) return null;
  const parts = ['contract', ...AMOUNTS] as const;
  return Object.fromEntries(
    parts.map((part) => [SINGLE_PLAN_KEYS[part], definitionOf(SINGLE_PLAN_KEYS[part]).format(plan[part])]),
  );
}
