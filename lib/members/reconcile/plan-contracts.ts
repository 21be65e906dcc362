import type { Person } from '@/lib/members/people/person';
import { Problem } from '@/lib/members/problems';
import { type Db, db } from '@/lib/platform/db';
import type { PlanContract } from '@/lib/platform/db/generated/client';
import type { Settings } from '@/lib/platform/settings';
import { DEFAULT_PLAN, type Plan, plansOf } from '@/lib/platform/settings/plans';
import { fold } from '@/lib/values/text';
import { listContracts } from '@/lib/vendors/mindbody/site';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { matchContract } from './find-contract';

export type { PlanContract };

/** How a contract that someone holds stands to the plan that they are due. */
export type Rank = 'right' | 'lower' | 'higher';

/** Every contract that a plan names or once named, as far as the bridge has looked them up. */
export function knownContracts(client: Db = db()): Promise<PlanContract[]> {
  return client.planContract.findMany();
}

/** The same, having looked the plans' names up in Mindbody. A priced contract is one that members paid for, and is left out. */
export async function learnContracts(caller: Caller, current: Settings): Promise<PlanContract[]> {
  const [catalogue, known] = [await listContracts(caller, current.locationId), await knownContracts()];
  const named = plansOf(current).flatMap(({ name, contract }): PlanContract[] => {
    try {
      const { id, priceCents } = matchContract(catalogue, contract);
      return priceCents === 0 ? [{ plan: name, namedAs: fold(contract), contractId: id }] : [];
    } catch (error) {
      if (error instanceof Problem) return [];
      throw error;
    }
  });
  const news = named.filter(
    (one) =>
      !known.some(
        ({ plan, namedAs, contractId }) =>
          plan === one.plan && namedAs === one.namedAs && contractId === one.contractId,
      ),
  );
  if (news.length > 0) await db().planContract.createMany({ data: news, skipDuplicates: true });
  return [...known, ...news];
}

/** The plans whose holders have this contract: those that name it, or else those that once did. */
export function plansHolding(contractId: number, plans: Plan[], known: PlanContract[]): Plan[] {
  const namings = known.filter((named) => named.contractId === contractId);
  const naming = plans.filter(({ contract }) =>
    namings.some(({ namedAs }) => namedAs && namedAs === fold(contract)),
  );
  return naming.length > 0 ? naming : plans.filter(({ name }) => namings.some(({ plan }) => plan === name));
}

/** Pointing a plan at another contract moves nobody, and nor does a doubt about the plan that they hold. */
export function rankOf(
  contractId: number,
  { verdict, plan, unsurePlans }: Pick<Person, 'verdict' | 'plan' | 'unsurePlans'>,
  plans: Plan[],
  known: PlanContract[],
): Rank {
  const due = plans.findIndex(({ name }) => name === plan);
  if (verdict !== 'eligible' || due < 0) return 'right';
  const held = plansHolding(contractId, plans, known);
  if (held.some(({ name }) => name === plan || unsurePlans.includes(name))) return 'right';
  if (held[0]) return plans.indexOf(held[0]) < due ? 'higher' : 'lower';
  // The holders of a plan that was removed lose it as in any move down. A contract from before there were plans stays.
  const wasRemoved = known.some(
    (named) => named.contractId === contractId && ![DEFAULT_PLAN, ''].includes(named.plan),
  );
  return wasRemoved ? 'higher' : 'right';
}
