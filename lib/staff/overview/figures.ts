import { knownTimeZone } from '@/lib/members/ledger/time-zone';
import { db } from '@/lib/platform/db';
import { monthIn } from '@/lib/values/months';
import { cached } from '@/lib/vendors/upstream/single-flight-cache';
import type { Vendor } from '@/lib/vendors/upstream/vendor';

export const PERIODS = { day: 30, week: 12, month: 12 } as const;

export type Period = keyof typeof PERIODS;

/** `startsOn` is `YYYY-MM-DD`. Weeks start on Monday. */
export type Bar = { startsOn: string; enrolled: number };
export type ClubFigures = { club: string; enrolled: number; recent: number };

// Counting takes longer as the data grows, and every open home page asks every few seconds.
const REUSE_FROM_ROWS = 5000;
const REUSE_MS = 30_000;

/** Enrollments in each of the last days, weeks or months, oldest first and ending with the present one. */
export async function enrollmentsOverTime(period: Period): Promise<Bar[]> {
  const [step, zone] = [`1 ${period}`, await figuresTimeZone()];
  return reusedIfLarge(
    `enrollments:${period}`,
    () => db().$queryRaw<Bar[]>`
      SELECT to_char(start, 'YYYY-MM-DD') AS "startsOn", (
        SELECT count(*)::int FROM intake_attempts
        WHERE enrolled_at >= start AT TIME ZONE ${zone} AND enrolled_at < (start + ${step}::interval) AT TIME ZONE ${zone}
      ) AS enrolled
      FROM generate_series(${PERIODS[period] - 1}::int, 0, -1) ago,
        LATERAL (SELECT date_trunc(${period}, now() AT TIME ZONE ${zone}) - ago * ${step}::interval AS start) bar
      ORDER BY start`,
    totalEnrolled,
  );
}

/** Who is enrolled now, and how many of them joined in the last 30 days. Clubs with nobody are absent. */
export function enrollmentsByClub(): Promise<ClubFigures[]> {
  return reusedIfLarge(
    'clubs',
    // Counted apart, so that each is served by an index.
    () => db().$queryRaw<ClubFigures[]>`
      SELECT club, enrolled, coalesce(recent, 0) AS recent
      FROM (SELECT club, count(*)::int AS enrolled FROM intake_attempts WHERE status = 'mb_success' GROUP BY club) everyone
      LEFT JOIN (
        SELECT club, count(*)::int AS recent FROM intake_attempts
        WHERE status = 'mb_success' AND enrolled_at > now() - interval '30 days' GROUP BY club) newcomers USING (club)
      ORDER BY club`,
    totalEnrolled,
  );
}

export async function callsThisMonth(): Promise<Record<Vendor, number>> {
  return callsIn(monthIn(await figuresTimeZone()));
}

/** Every call of the month, failed ones too, since a vendor may bill those. */
export async function callsIn(month: string): Promise<Record<Vendor, number>> {
  const [first, zone] = [`${month}-01`, await figuresTimeZone()];
  const [calls] = await reusedIfLarge(
    `calls:${month}`,
    () => db().$queryRaw<[Record<Vendor, number>]>`
      SELECT count(*) FILTER (WHERE vendor = 'abc')::int AS abc, count(*) FILTER (WHERE vendor = 'mindbody')::int AS mindbody
      FROM vendor_calls WHERE created_at >= ${first}::text::timestamp AT TIME ZONE ${zone}
        AND created_at < (${first}::text::timestamp + interval '1 month') AT TIME ZONE ${zone}`,
    ([{ abc, mindbody }]) => abc + mindbody,
  );
  return calls;
}

export function totalEnrolled(groups: { enrolled: number }[]): number {
  return groups.reduce((sum, { enrolled }) => sum + enrolled, 0);
}

// Asking Mindbody for the site's zone would be a billed call, from a page that must work while it is down.
export async function figuresTimeZone(): Promise<string> {
  return (await knownTimeZone()) ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

function reusedIfLarge<T>(key: string, count: () => Promise<T>, rowsIn: (counts: T) => number): Promise<T> {
  return cached(`overview:${key}`, count, (counts) =>
    rowsIn(counts) < REUSE_FROM_ROWS ? 0 : Date.now() + REUSE_MS,
  );
}
