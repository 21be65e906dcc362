import type { SettingKey } from '@/lib/platform/settings/definitions';

export const AMOUNTS = ['monthly', 'biweekly', 'paidInFull'] as const;

/** A plan as it is typed in the editor. */
export type Draft = Record<'name' | 'contract' | (typeof AMOUNTS)[number], string> &
  Record<'types' | 'clubs', string[]>;

export const LABELS: Record<keyof Draft, string> = {
  name: 'Plan name',
  contract: 'Contract',
  types: 'Membership types',
  clubs: 'Clubs',
  monthly: 'Monthly threshold',
  biweekly: 'Bi-weekly threshold',
  paidInFull: 'Paid-in-full threshold',
};

/** The settings that hold the one plan of a gym that has set no others. */
export const SINGLE_PLAN_KEYS = {
  contract: 'contractName',
  monthly: 'monthlyThresholdCents',
  biweekly: 'biweeklyThresholdCents',
  paidInFull: 'paidInFullThresholdCents',
} as const;

export const PLAN_KEYS: SettingKey[] = ['plans', ...Object.values(SINGLE_PLAN_KEYS)];

export const fieldName = (place: number, part: keyof Draft): string => `plan-${place + 1}-${part}`;
