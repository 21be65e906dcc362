import { judge, type Thresholds } from '@/lib/members/eligibility/judge';
import type { Db } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import type { Result } from './items';

type Known = {
  id: number;
  club: string;
  abcMemberId: string;
  status: string;
  exempt: boolean;
  endedByAdmin: boolean;
};

/** `isUnderWay` if they have asked on the form, or are in another import, and are being enrolled already. */
export type Assessor = (club: string, member: Member) => Result & { isUnderWay: boolean };

/** Says what importing each of these members would do, from ABC's row and from our own records. */
export async function assessorFor(
  tx: Db,
  members: { club: string; id: string }[],
  thresholds: Thresholds,
): Promise<Assessor> {
  const rows = await tx.$queryRaw<Known[]>`
    SELECT attempt.id, club, abc_member_id AS "abcMemberId", status,
      response_payload->'exemption'->>'by' IS NOT NULL AS exempt,
      status = 'terminated' AND coalesce((
        SELECT runs.kind = 'ending' FROM run_items JOIN runs ON runs.id = run_id
        WHERE attempt_id = attempt.id AND outcome = 'terminated' ORDER BY run_items.id DESC LIMIT 1), false) AS "endedByAdmin"
    FROM unnest(${members.map(({ club }) => club)}::text[], ${members.map(({ id }) => id)}::text[])
      AS wanted (club, abc_member_id)
    JOIN intake_attempts attempt USING (club, abc_member_id)`;
  const known = new Map(rows.map((row) => [`${row.club} ${row.abcMemberId}`, row]));
  return (club, member) => {
    const attempt = known.get(`${club} ${member.id}`);
    const isUnderWay = attempt?.status === 'enqueued';
    return {
      abcMemberId: member.id,
      attemptId: attempt?.id,
      isUnderWay,
      ...assess(member, attempt, thresholds),
    };
  };
}

function assess(member: Member, attempt: Known | undefined, thresholds: Thresholds): Result {
  if (attempt?.status === 'mb_success')
    return { outcome: 'already_enrolled', reason: 'They have the membership.' };
  const { verdict, reason } = judge(member, thresholds);
  if (verdict !== 'eligible' && !attempt?.exempt) return { outcome: 'ineligible', reason };
  if (attempt?.endedByAdmin) {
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
