import { type Due, dueOf } from '@/lib/members/eligibility/due';
import { knownContracts } from '@/lib/members/reconcile/plan-contracts';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { clubName, type Settings, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { fullName } from '@/lib/vendors/abc/member';
import { describePlanChanges } from './describe';
import { everyoneKnown, unreadClubs } from './directory';
import { type Effect, effectOf } from './effect';
import { propose } from './proposal';

export type Example = { name: string; club: string; reason: string };
export type Group = { count: number; examples: Example[] };

export type Preview = {
  changes: string[];
  /** Variables that are set, and that these plans would leave without effect. */
  overridden: string[];
  groups: Record<Effect, Group>;
  checked: number;
  unreadClubs: string[];
  /** Saving asks for it, so that what is saved is what was previewed. */
  receipt: string;
};

const MOST_EXAMPLES = 25;

/** Who would gain, move and lose under the typed plans, by the records last read. It calls no vendor and stores nothing. */
export async function previewPlans(admin: Staff, json: string): Promise<Preview> {
  assertAdmin(admin);
  const before = await settings();
  const { after, overridden, receipt } = propose(before, json);
  const changes = describePlanChanges(before, after);
  if (changes.length === 0) throw new UserError('Nothing has been changed, so there is nothing to save.');

  const none = (): Group => ({ count: 0, examples: [] });
  const groups = { lose: none(), up: none(), down: none(), gain: none(), drop: none(), unsure: none() };
  const contracts = await knownContracts();
  let checked = 0;
  for await (const batch of everyoneKnown(before)) {
    checked += batch.length;
    for (const known of batch) {
      const [was, is] = [dueOf(known.records, before), dueOf(known.records, after)];
      const effect = effectOf(known, { due: was, rules: before }, { due: is, rules: after }, contracts);
      if (!effect) continue;
      const group = groups[effect];
      if (++group.count <= MOST_EXAMPLES) group.examples.push(exampleOf(is, after));
    }
  }
  return { changes, overridden, groups, checked, unreadClubs: await unreadClubs(before), receipt };
}

function exampleOf({ member, plan, reason }: Due, current: Settings): Example {
  return {
    name: (member && (fullName(member) || member.email)) || 'No name in ABC',
    club: member ? clubName(current, member.club) : '',
    reason: plan && current.plans.length > 1 ? `To “${plan}”. ${reason}` : reason,
  };
}
