import { judge } from '@/lib/members/eligibility/judge';
import { type Person, wasEndedByHand } from '@/lib/members/people/person';
import type { Db } from '@/lib/platform/db';
import type { Rules } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';
import type { Result } from './items';

type Known = Pick<Person, 'block' | 'holding' | 'endedBy' | 'askedAt'> & {
  club: string;
  abcMemberId: string;
  id: number | null;
  status: string | null;
  exempt: boolean;
};

/** `isUnderWay` if they have asked on the form, or are in another import, and are being enrolled already. */
export type Assessor = (club: string, member: Member) => Result & { isUnderWay: boolean };

/** Says what importing each of these members would do, from ABC's row and from our own records. */
export async function assessorFor(
  tx: Db,
  members: { club: string; id: string }[],
  rules: Rules,
): Promise<Assessor> {
  const rows = await tx.$queryRaw<Known[]>`
    SELECT wanted.club, wanted.abc_member_id AS "abcMemberId", attempt.id, attempt.status, exemption IS NOT NULL AS exempt,
      block, holding, ended_by AS "endedBy", asked_at AS "askedAt"
    FROM unnest(${members.map(({ club }) => club)}::text[], ${members.map(({ id }) => id)}::text[]) AS wanted (club, abc_member_id)
    LEFT JOIN intake_attempts attempt USING (club, abc_member_id)
    LEFT JOIN people ON people.id = coalesce(attempt.person_id, (
      SELECT max(person_id) FROM abc_records WHERE abc_member_id = wanted.abc_member_id))`;
  const known = new Map(rows.map((row) => [`${row.club} ${row.abcMemberId}`, row]));
  return (club, member) => {
    const attempt = known.get(`${club} ${member.id}`);
    const isUnderWay = attempt?.status === 'enqueued';
    return {
      abcMemberId: member.id,
      attemptId: attempt?.id ?? undefined,
      isUnderWay,
      ...assess({ ...member, club }, attempt, rules),
    };
  };
}

function assess(member: Member, attempt: Known | undefined, rules: Rules): Result {
  if (attempt?.status === 'mb_success')
    return { outcome: 'already_enrolled', reason: 'They have the membership.' };
  const { verdict, reason } = judge(member, rules);
  if (verdict !== 'eligible' && !attempt?.exempt) return { outcome: 'ineligible', reason };
  if (attempt && wasEndedByHand(attempt)) {
    return {
      outcome: 'skipped',
      reason: 'An admin ended their membership. To restore it, enroll them from the desk.',
    };
  }
  if (!/^\S+@\S+\.\S+$/.test(member.email ?? '')) {
    return { outcome: 'unreadable', reason: 'They qualify, but ABC has no valid email for them.' };
  }
  return {
    outcome: 'would_enroll',
    reason: verdict === 'eligible' ? reason : 'Staff exempted them from the rules.',
  };
}
