import { readWholeClub } from '@/lib/members/directory/read-club';
import { dueOf } from '@/lib/members/eligibility/due';
import { onTrial } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { everyoneKnown } from '@/lib/staff/settings/plans/directory';

export type Tally = { plans: Map<string, number>; ineligible: number; unsure: number };

/** No sync has run yet, and the plans' preview needs the members. Each club is read once, and nobody is acted on. */
export async function readNewClubs({ clubs }: Settings): Promise<void> {
  for (const { number: club } of clubs) {
    if (!(await db().directoryRead.findUnique({ where: { club } })))
      await onTrial({}, () => readWholeClub({}, club));
  }
}

/** How the saved plans sort the clubs' members. */
export async function tallyMembers(current: Settings): Promise<Tally> {
  const tally = { plans: new Map(plansOf(current).map(({ name }) => [name, 0])), ineligible: 0, unsure: 0 };
  for await (const batch of everyoneKnown(current)) {
    for (const { records } of batch) {
      const { verdict, plan } = dueOf(records, current);
      if (verdict === 'eligible' && plan) tally.plans.set(plan, (tally.plans.get(plan) ?? 0) + 1);
      else tally[verdict === 'ineligible' ? 'ineligible' : 'unsure'] += 1;
    }
  }
  return tally;
}
