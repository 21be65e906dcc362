import { type Attempt, asAttempt } from '@/lib/members/attempts/attempt';
import { lockEmail } from '@/lib/members/attempts/save';
import type { Db } from '@/lib/platform/db';
import { findTwin, type Known } from './decide';
import { claimsContract, type OlderRow } from './older-row';

export const ADOPTER = 'older bridge';

/** Locks and returns the club's attempts that have the row's email or ABC id, enrolled ones first. */
export async function lockRelated(tx: Db, row: OlderRow): Promise<Attempt[]> {
  await lockEmail(tx, row);
  const locked = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts WHERE club = ${row.club} AND (email = ${row.email} OR abc_member_id = ${row.abcMemberId})
    ORDER BY id FOR NO KEY UPDATE`;
  if (locked.length === 0) return [];
  const rows = await tx.intakeAttempt.findMany({
    where: { id: { in: locked.map(({ id }) => id) } },
    orderBy: { id: 'asc' },
  });
  return rows
    .map(asAttempt)
    .toSorted((a, b) => Number(b.status === 'mb_success') - Number(a.status === 'mb_success'));
}

export async function findKnown(tx: Db, row: OlderRow, related: Attempt[]): Promise<Known> {
  const twin = findTwin(row, related);
  const rival = related.find(
    (other) => other !== twin && other.abcMemberId && other.abcMemberId === row.abcMemberId,
  );
  if (!claimsContract(row)) return { twin, rival, watched: false, endedAt: null };

  // The ledger remembers an ending after its attempt is pruned; the timeline, one that found nothing to end.
  const [facts] = await tx.$queryRaw<[Pick<Known, 'watched' | 'endedAt'>]>`
    SELECT EXISTS (SELECT FROM intake_attempts WHERE mindbody_client_id = ${row.clientId} AND status = 'mb_success') AS watched,
      greatest(
        (SELECT CASE kind WHEN 'ended' THEN occurred_at END FROM ledger_entries
         WHERE mindbody_client_id = ${row.clientId} ORDER BY id DESC LIMIT 1),
        (SELECT max(created_at) FROM events
         WHERE attempt_id = ${twin?.id ?? null} AND status = 'terminated' AND actor <> ${ADOPTER})) AS "endedAt"`;
  return { twin, rival, ...facts };
}
