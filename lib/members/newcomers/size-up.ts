import { STOPPED } from '@/lib/members/attempts/status';
import { judge } from '@/lib/members/eligibility/judge';
import { ownersOf } from '@/lib/members/people/identify';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { findPeople, type Person } from '@/lib/members/people/person';
import { placeholderEmails } from '@/lib/members/people/placeholders';
import type { Db } from '@/lib/platform/db';
import type { Rules } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';
import { type Bar, barFor, type Greeting } from './bars';

/** `served`: they hold the membership, or have asked for it. `unqualified` includes the unsure. */
export type Prospect = {
  member: Member;
  plan?: string;
  /** The ids of their other records. */
  otherIds: string[];
  standing(greeting: Greeting): 'ready' | 'served' | 'unqualified' | Bar;
};

/** Says of each record whether its member could be invited or enrolled unasked. The preview and the act both go by this. */
export async function sizeUp(tx: Db, members: Member[], rules: Rules): Promise<Prospect[]> {
  const around = await readNeighbourhood(tx, members);
  const shared = new Set(
    await placeholderEmails(
      tx,
      members.flatMap(({ email }) => email ?? []),
    ),
  );
  const kin = members.map((member) => around.kinOf([member]));
  const people = await findPeople(ownersOf(kin.flatMap(({ same, unclear }) => [...same, ...unclear])), tx);
  const asking = await tx.intakeAttempt.findMany({
    where: { personId: { in: [...people.keys()] }, status: { in: ['enqueued', ...STOPPED] } },
    select: { personId: true },
  });
  const isServed = ({ id, holding }: Person): boolean =>
    holding !== 'none' || asking.some(({ personId }) => personId === id);
  const today = new Date().toISOString().slice(0, 10);

  return members.map((member, at) => {
    const { same = [], unclear = [] } = kin[at] ?? {};
    const peopleOf = (records: typeof same): Person[] =>
      ownersOf(records).flatMap((id) => people.get(id) ?? []);
    const { verdict, plan } = judge(member, rules);
    const facts = {
      member,
      people: peopleOf([...same, ...unclear]),
      hasSharedEmail: shared.has(member.email ?? ''),
      today,
    };
    return {
      member,
      plan,
      otherIds: same.flatMap((record) => (record.member.id === member.id ? [] : record.member.id)),
      standing(greeting) {
        if (peopleOf(same).some(isServed)) return 'served';
        return verdict === 'eligible' ? (barFor(facts, greeting) ?? 'ready') : 'unqualified';
      },
    };
  });
}
