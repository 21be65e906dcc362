import { restoreIfHalfEnded } from '@/lib/members/attempts/end';
import { judge, type Thresholds } from '@/lib/members/eligibility/judge';
import { config } from '@/lib/platform/config';
import { db, transaction } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import { findMembersByIds } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { failItems } from './fail-items';
import { findItems, type ItemResult, type SweepItem, type SweepRun, settleItems } from './items';

type Enrolled = {
  id: number;
  abcMemberId: string | null;
  exemptionReason: string | null;
  halfEnded: boolean | null;
};

/** Asks ABC about the next batch of one club's members. False if none is due. */
export async function checkNextBatch(run: SweepRun, lease: Lease, thresholds: Thresholds): Promise<boolean> {
  const [first, ...others] = await findItems(db(), run.id, 'pending', config().ABC_IDS_PER_CALL);
  if (!first) return false;
  const items: [SweepItem, ...SweepItem[]] = [first, ...others.filter((item) => item.club === first.club)];
  const club = first.club ?? '';

  // Read now, not when the run began: a member who rejoined has a new ABC id.
  const attempts = await db().$queryRaw<Enrolled[]>`
    SELECT id, abc_member_id AS "abcMemberId", response_payload->'exemption'->>'reason' AS "exemptionReason",
      response_payload->'termination_started' = 'true' AS "halfEnded"
    FROM intake_attempts WHERE id = ANY(${items.map((item) => item.attemptId ?? 0)}) AND status = 'mb_success'`;
  const ids = attempts.flatMap((attempt) => attempt.abcMemberId ?? []);

  let members: Member[];
  try {
    members = await findMembersByIds({ runId: run.id, subject: `club ${club}`, bulk: true }, club, ids);
  } catch (error) {
    if (!(error instanceof VendorError)) throw error;
    await failItems(items, error);
    return true;
  }

  const attemptById = new Map(attempts.map((attempt) => [attempt.id, attempt]));
  const memberById = new Map(members.map((member) => [member.id, member]));
  await transaction(async (tx) => {
    await lease.assertHeld(tx);
    const results: ItemResult[] = [];
    for (const item of items) {
      const attempt = attemptById.get(item.attemptId ?? 0);
      const result = {
        id: item.id,
        ...resultFor(attempt, memberById.get(attempt?.abcMemberId ?? ''), thresholds),
      };
      if (attempt?.halfEnded && result.outcome === 'kept' && !run.dryRun)
        await restoreIfHalfEnded(tx, attempt.id);
      results.push(result);
    }
    await settleItems(tx, 'pending', results);
  });
  return true;
}

function resultFor(
  attempt: Enrolled | undefined,
  member: Member | undefined,
  thresholds: Thresholds,
): Omit<ItemResult, 'id'> {
  if (!attempt) return { outcome: 'skipped', reason: 'They are no longer enrolled.' };
  const judgement = member && judge(member, thresholds);
  const data = {
    verdict: judgement?.verdict ?? 'missing',
    abcEmail: judgement?.verdict === 'ineligible' ? member?.email : null,
  } as const;

  if (judgement?.verdict === 'eligible') return { outcome: 'kept', reason: judgement.reason, data };
  if (attempt.exemptionReason !== null)
    return { outcome: 'kept', reason: `Exempted by staff: ${attempt.exemptionReason}`, data };
  if (!attempt.abcMemberId)
    return { outcome: 'needs_look', reason: 'Their record has no ABC member id to check.', data };
  if (!judgement)
    return {
      outcome: 'needs_look',
      reason: 'ABC no longer lists them. They may have moved club, or been merged.',
      data,
    };
  return {
    outcome: judgement.verdict === 'unsure' ? 'needs_look' : 'unqualified',
    reason: judgement.reason,
    data,
  };
}
