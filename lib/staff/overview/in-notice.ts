import { db } from '@/lib/platform/db';

export type InNotice = {
  attemptId: number;
  name: string | null;
  email: string;
  club: string;
  endsOn: string;
  reason: string | null;
  /** The lower plan that they move to, if they keep a membership. */
  lowerPlan: string | null;
};

/** The first few whose notice is running, the soonest first, and how many there are. */
export async function listInNotice(most: number): Promise<{ rows: InNotice[]; total: number }> {
  const rows = await db().$queryRaw<(InNotice & { total: number })[]>`
    SELECT attempt.*, notice_ends_on AS "endsOn", reason, CASE WHEN verdict = 'eligible' THEN plan END AS "lowerPlan",
      count(*) OVER ()::int AS total
    FROM people, LATERAL (
      SELECT id AS "attemptId", member_name AS name, email, club FROM intake_attempts
      WHERE person_id = people.id AND status = 'mb_success' ORDER BY id LIMIT 1) attempt
    WHERE notice_ends_on IS NOT NULL AND exemption IS NULL ORDER BY notice_ends_on, people.id LIMIT ${most}`;
  return { rows, total: rows[0]?.total ?? 0 };
}
