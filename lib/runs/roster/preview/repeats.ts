import { type Db, Prisma } from '@/lib/platform/db';

/** Rows with one email or key tag, and one name, are asked about once. */
export function markRepeatedRows(tx: Db, runId: number): Promise<void> {
  return markRepeats(
    tx,
    runId,
    Prisma.sql`outcome = 'pending'`,
    Prisma.sql`email, data->>'keyTag', lower(name)`,
  );
}

/** Rows spelled differently can be one member, and one person can have two records in ABC's list. */
export function markRepeatedPeople(tx: Db, runId: number): Promise<void> {
  const person = Prisma.sql`CASE WHEN row_number IS NULL THEN email || ' ' || lower(coalesce(name, abc_member_id)) ELSE abc_member_id END`;
  return markRepeats(tx, runId, Prisma.sql`outcome IN ('would_enroll', 'already_enrolled')`, person);
}

/** ABC can send a member on two pages. */
export async function dropRelistedMembers(tx: Db, runId: number): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM run_items WHERE id = ANY(ARRAY(
      SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY abc_member_id ORDER BY id) AS place
        FROM run_items WHERE run_id = ${runId} AND abc_member_id IS NOT NULL) listed
      WHERE place > 1))`;
}

async function markRepeats(tx: Db, runId: number, which: Prisma.Sql, key: Prisma.Sql): Promise<void> {
  await tx.$executeRaw`
    UPDATE run_items SET outcome = 'repeated',
      reason = coalesce('The same person as row ' || first_row || '.', 'ABC has two records for this person.')
    FROM (
      SELECT id, first_value(id) OVER person AS first_id, first_value(row_number) OVER person AS first_row
      FROM run_items WHERE run_id = ${runId} AND ${which}
      WINDOW person AS (PARTITION BY club, ${key} ORDER BY outcome <> 'already_enrolled', id)) ranked
    WHERE run_items.id = ranked.id AND ranked.id <> first_id`;
}
