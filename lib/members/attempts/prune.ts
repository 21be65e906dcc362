import { db, Prisma } from '@/lib/platform/db';
import { ENDED } from './status';

const BATCH_SIZE = 2000;

/** Removes ended attempts that last changed before `cutoff`, unless anything about them is still open. */
export async function pruneEndedAttempts(cutoff: Date): Promise<number> {
  let total = 0;
  for (let removed = BATCH_SIZE; removed === BATCH_SIZE; total += removed) {
    removed = await db().$executeRaw`
      DELETE FROM intake_attempts WHERE id IN (
        SELECT id FROM intake_attempts attempt
        WHERE status = ANY(${ENDED}) AND updated_at < ${cutoff} AND problem_code IS NULL
          AND NOT EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id)
        LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED)`;
  }
  return total;
}

/** Mindbody's terms allow its ids to be kept, and not the names and emails that it gave before `cutoff`. The keys stay. */
export async function blankMindbodyDetails(cutoff: Date): Promise<void> {
  const blank = Prisma.sql`'{"firstName": "", "lastName": "", "email": ""}'::jsonb`;
  const isOld = Prisma.sql`least(updated_at, (response_payload->>'mindbody_said_at')::timestamptz) < ${cutoff}`;
  const [client, candidates] = [
    Prisma.sql`response_payload->'mindbody_client'`,
    Prisma.sql`response_payload->'client_candidates'`,
  ];
  await db().$executeRaw`
    UPDATE intake_attempts SET response_payload = jsonb_set(response_payload, '{mindbody_client}', ${client} || ${blank})
    WHERE jsonb_typeof(${client}) = 'object' AND NOT ${client} @> ${blank} AND ${isOld}`;
  await db().$executeRaw`
    UPDATE intake_attempts SET response_payload = jsonb_set(response_payload, '{client_candidates}',
      (SELECT jsonb_agg(candidate || ${blank}) FROM jsonb_array_elements(${candidates}) AS candidate))
    WHERE jsonb_typeof(${candidates}) = 'array' AND ${isOld}
      AND EXISTS (SELECT FROM jsonb_array_elements(${candidates}) AS candidate WHERE NOT candidate @> ${blank})`;
  // Release 1.0.0 kept the whole reply to an add.
  await db().$executeRaw`
    UPDATE vendor_writes SET result = result || ${blank}
    WHERE kind = 'add-client' AND result ? 'email' AND NOT result @> ${blank} AND sent_at < ${cutoff}`;
}
