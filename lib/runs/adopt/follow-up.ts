import { db, type Prisma } from '@/lib/platform/db';

export type Listed = { club: string | null; email: string | null; clientId: string | null };

/** What a copy leaves for people to do. Read from our own records, so it shrinks as they do it. */
export async function listFollowUp(): Promise<{ mayHold: Listed[]; unswept: Listed[]; unfinished: number }> {
  return {
    mayHold: await list({ problemCode: 'may_hold_contract' }),
    unswept: await list({ status: 'mb_success', OR: [{ abcMemberId: null }, { mindbodyClientId: null }] }),
    unfinished: await db().intakeAttempt.count({ where: { problemCode: 'left_unfinished' } }),
  };
}

async function list(where: Prisma.IntakeAttemptWhereInput): Promise<Listed[]> {
  const rows = await db().intakeAttempt.findMany({
    where,
    select: { club: true, email: true, mindbodyClientId: true },
    orderBy: [{ club: 'asc' }, { email: 'asc' }, { id: 'asc' }],
  });
  return rows.map(({ club, email, mindbodyClientId }) => ({ club, email, clientId: mindbodyClientId }));
}
