import { z } from 'zod';
import { parseClubNumber } from '@/lib/values/club-number';
import { fold } from '@/lib/values/text';
import { cents, line } from './fields';

/** Amounts are in cents. `types` and `clubs` restrict only when given, and a plan with no amount ignores dues. */
export type Plan = {
  name: string;
  /** Its name in Mindbody. */
  contract: string;
  types?: string[];
  clubs?: string[];
  monthly?: number;
  biweekly?: number;
  paidInFull?: number;
};

/** The settings that say who is due what. */
export type Rules = {
  plans: Plan[];
  contractName: string;
  monthlyThresholdCents: number;
  biweeklyThresholdCents: number;
  paidInFullThresholdCents: number;
};

export const DEFAULT_PLAN = 'Standard';
export const MOST_PLANS = 20;

const AMOUNTS = ['monthly', 'biweekly', 'paidInFull'];

/** The highest first. With none set there is one, from the contract's name and the three thresholds. */
export function plansOf(rules: Rules): Plan[] {
  if (rules.plans.length > 0) return rules.plans;
  return [
    {
      name: DEFAULT_PLAN,
      contract: rules.contractName,
      monthly: rules.monthlyThresholdCents,
      biweekly: rules.biweeklyThresholdCents,
      paidInFull: rules.paidInFullThresholdCents,
    },
  ];
}

const words = z.string('must be text').trim().min(1, 'must not be empty').pipe(line);
const numeral = z.union([z.number(), z.string()], 'must be a number').transform(String);
const club = numeral.transform(parseClubNumber).pipe(z.string('must be a club’s number'));

// An empty list could mean nobody or everybody, and a misspelled key would drop a restriction.
function listOf<T>(entry: z.ZodType<T>): z.ZodOptional<z.ZodArray<z.ZodType<T>>> {
  return z.array(entry, 'must be a list').min(1, 'must not be an empty list').optional();
}

const plan = z.strictObject(
  {
    name: words,
    contract: words,
    types: listOf(words),
    clubs: listOf(club),
    monthly: numeral.pipe(cents).optional(),
    biweekly: numeral.pipe(cents).optional(),
    paidInFull: numeral.pipe(cents).optional(),
  },
  `may hold only name, contract, types, clubs, ${AMOUNTS.join(', ')}`,
);

const planList = z
  .array(plan, 'must be a JSON list of plans')
  .max(MOST_PLANS, `must hold at most ${MOST_PLANS} plans`)
  .refine(
    (all) => new Set(all.map(({ name }) => fold(name))).size === all.length,
    'must name each plan once',
  );

/** Reads the JSON, whose amounts are in dollars. */
export const plans = z.string().transform((text, context): Plan[] => {
  const { data, error } = planList.safeParse(parseJson(text || '[]'));
  if (data) return data;
  const [place, key] = error.issues[0]?.path ?? [];
  const where = typeof place === 'number' ? `has a fault in plan ${place + 1}: ${String(key ?? 'it')} ` : '';
  context.addIssue(`${where}${error.issues[0]?.message}`);
  return z.NEVER;
});

export function formatPlans(all: Plan[]): string {
  if (all.length === 0) return '';
  return JSON.stringify(all, (key, value) => (AMOUNTS.includes(key) && value ? value / 100 : value));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
