import { db } from '@/lib/platform/db';
import { lockedText, settings } from '@/lib/platform/settings';
import { DEFAULT_PLAN, formatPlans, type Plan } from '@/lib/platform/settings/plans';
import { storeSetting } from '@/lib/platform/settings/store';
import { DEMO_SETTINGS } from './demo-settings';

export const PLUS_CONTRACT = 'Gym Partner Plus';

export const DEMO_PLANS: Plan[] = [
  { name: 'Plus', contract: PLUS_CONTRACT, types: ['Platinum'] },
  {
    name: DEFAULT_PLAN,
    contract: DEMO_SETTINGS.contractName,
    monthly: 4900,
    biweekly: 2498,
    paidInFull: 68_800,
  },
];

const SETTING_OF = {
  contract: 'contractName',
  monthly: 'monthlyThresholdCents',
  biweekly: 'biweeklyThresholdCents',
  paidInFull: 'paidInFullThresholdCents',
} as const;

/** The demo's plans would outrank a threshold or contract that a visitor sets by its variable, so the standard plan takes those on. */
export async function followPlanVariables(): Promise<void> {
  const current = await settings();
  const given = Object.entries(SETTING_OF).filter(([, key]) => lockedText(key) !== undefined);
  if (given.length === 0 || lockedText('plans') !== undefined) return;
  const changes = Object.fromEntries(given.map(([field, key]) => [field, current[key]]));
  const plans = current.plans.map((plan) => (plan.name === DEFAULT_PLAN ? { ...plan, ...changes } : plan));
  await storeSetting(db(), 'plans', formatPlans(plans));
}
