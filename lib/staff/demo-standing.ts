import { findRecords } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { findPerson } from '@/lib/members/people/person';
import { knownContracts, plansHolding } from '@/lib/members/reconcile/plan-contracts';
import { db, Prisma } from '@/lib/platform/db';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { outdatedInMindbody } from '@/lib/staff/desk/update-client';
import { readableDay } from '@/lib/values/days';

export type Standing = { tone: 'neutral' | 'info' | 'success' | 'warning'; label: string; detail: string };

/** What the bridge has made of an ABC member so far, from its own records alone. */
export async function standingOf(abcMemberId: string, current: Settings): Promise<Standing> {
  const records = await findRecords(db(), Prisma.sql`abc_member_id = ${abcMemberId}`);
  const record = records.find(({ listed }) => listed) ?? records[0];
  if (!record)
    return {
      tone: 'neutral',
      label: 'Not seen',
      detail: 'The bridge knows them once a sync finds them active.',
    };
  const { verdict, reason } = judge(record.member, current);
  const person = await findPerson(records.find(({ personId }) => personId)?.personId ?? null);

  if (person?.holding === 'held') {
    if (person.noticeEndsOn) {
      const what = person.verdict === 'eligible' ? `Moves to ${person.plan}` : 'Ends';
      return {
        tone: 'warning',
        label: 'In notice',
        detail: `${what} on ${readableDay(person.noticeEndsOn)}. ${reason}`,
      };
    }
    const [plan] = plansHolding(person.contractId ?? 0, plansOf(current), await knownContracts());
    const { fields } = await outdatedInMindbody(person.id);
    const outdated =
      fields.length > 0
        ? ` Mindbody has their old ${fields.join(' and ')}; staff can update it on their page.`
        : '';
    const detail = `Seen at ${clubName(current, record.member.club)}. ${reason}${outdated}`;
    return { tone: 'success', label: `Holds ${plan?.name ?? 'the membership'}`, detail };
  }
  if (verdict !== 'eligible') return { tone: 'neutral', label: 'Does not qualify', detail: reason };
  return (await db().qualifier.count({ where: { abcMemberId, state: 'invited' } })) > 0
    ? { tone: 'info', label: 'Invited', detail: 'Open their invitation in the mailbox to accept it.' }
    : { tone: 'info', label: 'Qualifies', detail: reason };
}
