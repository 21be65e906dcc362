import { z } from 'zod';
import { cents, line } from '@/lib/platform/settings/fields';
import { MOST_PLANS, type Plan } from '@/lib/platform/settings/plans';
import { UserError } from '@/lib/values/errors';
import { fieldFaults } from '@/lib/values/field-faults';
import { fold } from '@/lib/values/text';
import { AMOUNTS, type Draft, fieldName, LABELS } from './fields';

const texts = z.array(z.string());
const drafts = z.array(
  z.object({
    name: z.string(),
    contract: z.string(),
    types: texts,
    clubs: texts,
    monthly: z.string(),
    biweekly: z.string(),
    paidInFull: z.string(),
  }),
);
const words = line.min(1, 'must be filled in');

export function draftOf({
  name,
  contract,
  types = [],
  clubs = [],
  monthly,
  biweekly,
  paidInFull,
}: Plan): Draft {
  const dollars = (amount?: number): string => (amount === undefined ? '' : (amount / 100).toFixed(2));
  return {
    name,
    contract,
    types,
    clubs,
    monthly: dollars(monthly),
    biweekly: dollars(biweekly),
    paidInFull: dollars(paidInFull),
  };
}

/** Reads the editor's JSON. Each fault is named by its field. */
export function readDrafts(json: string): Plan[] {
  const typed = parse(json);
  if (typed.length === 0 || typed.length > MOST_PLANS)
    throw new UserError(`There must be from 1 to ${MOST_PLANS} plans.`);

  const faults: Record<string, string> = {};
  const plans = typed.map((draft, place): Plan => {
    const refuse = (part: keyof Draft, why?: string): void => {
      faults[fieldName(place, part)] ??=
        `${typed.length > 1 ? `Plan ${place + 1}: ` : ''}${LABELS[part]} ${why}.`;
    };
    function read<T>(part: keyof Draft, schema: z.ZodType<T>, text: string): T {
      const { data, error } = schema.safeParse(text.trim());
      if (error) refuse(part, error.issues[0]?.message);
      return data as T;
    }

    const plan: Plan = {
      name: read('name', words, draft.name),
      contract: read('contract', words, draft.contract),
    };
    if (typed.findIndex(({ name }) => fold(name) === fold(draft.name)) < place)
      refuse('name', 'must differ from every other plan’s');
    if (draft.types.length > 0) plan.types = draft.types.map((type) => read('types', words, type));
    if (draft.clubs.length > 0) plan.clubs = draft.clubs;
    for (const amount of AMOUNTS) if (draft[amount].trim()) plan[amount] = read(amount, cents, draft[amount]);
    return plan;
  });
  if (Object.keys(faults).length > 0) throw fieldFaults(faults);
  return plans;
}

function parse(json: string): Draft[] {
  try {
    return drafts.parse(JSON.parse(json));
  } catch {
    throw new UserError('The plans could not be read. Reload the page, and try again.');
  }
}
