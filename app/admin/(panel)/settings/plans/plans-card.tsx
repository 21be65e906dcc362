import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import { matchContract } from '@/lib/members/reconcile/find-contract';
import type { Settings } from '@/lib/platform/settings';
import { formatPlans, MOST_PLANS, type Plan, plansOf } from '@/lib/platform/settings/plans';
import { countMembershipTypes } from '@/lib/staff/settings/plans/directory';
import { draftOf } from '@/lib/staff/settings/plans/draft';
import { SINGLE_PLAN_KEYS } from '@/lib/staff/settings/plans/fields';
import { messageOf } from '@/lib/values/errors';
import { listContracts } from '@/lib/vendors/mindbody/site';
import type { Contract } from '@/lib/vendors/mindbody/types';
import { askMindbody } from '../_parts/ask-mindbody';
import { AskingMindbody } from '../_parts/asking-mindbody';
import { isLocked, LockNote } from '../_parts/setting-field';
import { PlansEditor } from './plans-editor';

export function PlansCard({ current }: { current: Settings }): ReactNode {
  return (
    <AskingMindbody>
      <Plans current={current} />
    </AskingMindbody>
  );
}

async function Plans({ current }: { current: Settings }): Promise<ReactNode> {
  const [catalogue, types] = await Promise.all([
    askMindbody(listContracts({}, current.locationId)),
    countMembershipTypes(current),
  ]);
  const plans = plansOf(current);
  const contracts = catalogue
    ?.map(({ name, priceCents }) => ({ name, priceCents }))
    .toSorted((a, b) => a.priceCents - b.priceCents || a.name.localeCompare(b.name));
  const locks = Object.entries(current.plans.length > 0 ? {} : SINGLE_PLAN_KEYS)
    .filter(([, key]) => isLocked(key))
    .map(([part, key]) => [part, <LockNote key={key} setting={key} />]);
  return (
    <Card
      title="Who qualifies"
      description="A member gets the first plan that fits, so put the best one first. You see who would gain and lose before anything is saved."
    >
      {isLocked('plans') && <LockNote setting="plans" />}
      {catalogue ? (
        plans.map((plan) => <ContractFault key={plan.name} plan={plan} catalogue={catalogue} />)
      ) : (
        <Notice tone="warning">
          Mindbody did not send its list of contracts, so a name cannot be checked now. Test connections says
          why.
        </Notice>
      )}
      <PlansEditor
        key={formatPlans(plans)}
        saved={plans.map(draftOf)}
        offer={{ contracts, types, clubs: current.clubs }}
        locks={Object.fromEntries(locks)}
        locked={isLocked('plans')}
        mostPlans={MOST_PLANS}
        graceDays={current.graceDays}
      />
    </Card>
  );
}

function ContractFault({ plan, catalogue }: { plan: Plan; catalogue: Contract[] }): ReactNode {
  const fault = plan.contract && faultOf(catalogue, plan.contract);
  return (
    fault && (
      <Notice tone="danger" title={`Nobody can be enrolled in “${plan.name}”`}>
        {fault}
      </Notice>
    )
  );
}

function faultOf(catalogue: Contract[], wanted: string): string | null {
  try {
    const { name, priceCents } = matchContract(catalogue, wanted);
    return priceCents === 0 ? null : `“${name}” is not free in Mindbody.`;
  } catch (error) {
    return messageOf(error);
  }
}
