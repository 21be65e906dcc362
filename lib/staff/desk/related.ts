import { type Attempt, asAttempt } from '@/lib/members/attempts/attempt';
import { type Db, db } from '@/lib/platform/db';

/** Other records with this email or Mindbody client: the same person at another club, or a relative. */
export async function findRelatedAttempts(
  { id, email, mindbodyClientId }: Attempt,
  client: Db = db(),
): Promise<Attempt[]> {
  const rows = await client.intakeAttempt.findMany({
    where: { id: { not: id }, OR: [{ email }, ...(mindbodyClientId ? [{ mindbodyClientId }] : [])] },
    orderBy: { id: 'asc' },
  });
  return rows.map(asAttempt);
}
