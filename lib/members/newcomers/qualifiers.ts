import { type Db, Prisma } from '@/lib/platform/db';

/**
 * `new`: began to qualify in this sync. `backlog`: nothing happens until an admin chooses. `waiting`: too many began at once.
 * `done`: they asked, were enrolled, or hold the membership.
 */
export type QualifierState = 'new' | 'backlog' | 'waiting' | 'to_invite' | 'to_enroll' | 'invited' | 'done';

/** They clearly do not qualify, or were refused, so when they next qualify it is a beginning. */
export async function forgetQualifiers(tx: Db, abcMemberIds: string[]): Promise<void> {
  if (abcMemberIds.length > 0)
    await tx.qualifier.deleteMany({ where: { abcMemberId: { in: abcMemberIds } } });
}

export async function moveQualifiers(
  tx: Db,
  abcMemberIds: string[],
  from: QualifierState[],
  to: QualifierState,
): Promise<number> {
  if (abcMemberIds.length === 0) return 0;
  return tx.$executeRaw`
    UPDATE qualifiers SET state = ${to} WHERE abc_member_id = ANY(${abcMemberIds}::text[]) AND state IN (${Prisma.join(from)})`;
}
