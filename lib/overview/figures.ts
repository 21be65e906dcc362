import { config } from '@/lib/config';
import { db } from '@/lib/db';
import { cached } from '@/lib/upstream/single-flight-cache';
import type { Vendor } from '@/lib/upstream/vendor';

export const PERIODS = { day: 30, week: 12, month: 12 } as const;

export type Period = keyof typeof PERIODS;

/** `startsOn` is `YYYY-MM-DD`. Weeks start on Monday. */
export type Bar = { startsOn: string; enrolled: number };
export type ClubFigures = { club: string; enrolled: number; recent: number };

const REUSE_FOR_TIMES_ITS_COST = 200;
const CHEAP_MS = 25;
const LONGEST_REUSE_MS = 60_000;

/** Enrollments in each of the last days, weeks or months, oldest first and ending with the present one. */
export function enrollmentsOverTime(period: Period): Promise<Bar[]> {
  const [step, zone] = [`1 ${period}`, timeZone()];
  return reusedIfCostly(
    `enrollments:${period}`,
    () => db().$queryRaw<Bar[]>`
      SELECT to_char(start, 'YYYY-MM-DD') AS "startsOn", (
        SELECT count(*)::int FROM intake_attempts
        WHERE enrolled_at >= start AT TIME ZONE ${zone} AND enrolled_at < (start + ${step}::interval) AT TIME ZONE ${zone}
      ) AS enrolled
      FROM generate_series(${PERIODS[period] - 1}::int, 0, -1) ago,
        LATERAL (SELECT date_trunc(${period}, now() AT TIME ZONE ${zone}) - ago * ${step}::interval AS start) bar
      ORDER BY start`,
  );
}

/** Who is enrolled now, and how many of them joined in the last 30 days. Clubs with nobody are absent. */
export function enrollmentsByClub(): Promise<ClubFigures[]> {
  return reusedIfCostly(
    'clubs',
    () => db().$queryRaw<ClubFigures[]>`
      SELECT club, count(*)::int AS enrolled, count(*) FILTER (WHERE enrolled_at > now() - interval '30 days')::int AS recent
      FROM intake_attempts WHERE status = 'mb_success' GROUP BY club ORDER BY club`,
  );
}

/** Every call since the first of the month, failed ones too, since a vendor may bill those. */
export function callsThisMonth(): Promise<Record<Vendor, number>> {
  return reusedIfCostly('calls', async () => {
    const [calls] = await db().$queryRaw<[Record<Vendor, number>]>`
      SELECT count(*) FILTER (WHERE vendor = 'abc')::int AS abc, count(*) FILTER (WHERE vendor = 'mindbody')::int AS mindbody
      FROM vendor_calls WHERE created_at >= date_trunc('month', now(), ${timeZone()})`;
    return calls;
  });
}

// Asking Mindbody for the site's zone would be a billed call, from a page that must work while it is down.
function timeZone(): string {
  return config().MBO_TIME_ZONE ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** These counts grow with the data, and every open home page asks for them every few seconds. */
function reusedIfCostly<T>(key: string, count: () => Promise<T>): Promise<T> {
  const startedAt = Date.now();
  return cached(
    `overview:${key}`,
    async () => await count(),
    () => {
      const costMs = Date.now() - startedAt;
      return costMs < CHEAP_MS
        ? 0
        : Date.now() + Math.min(costMs * REUSE_FOR_TIMES_ITS_COST, LONGEST_REUSE_MS);
    },
  );
}
