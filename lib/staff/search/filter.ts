import { config } from '@/lib/platform/config';
import { Prisma } from '@/lib/platform/db';
import type { Search } from './params';
import { type Query, queryOf } from './query';

const STANDINGS = {
  notice: Prisma.sql`notice_ends_on IS NOT NULL`,
  blocked: Prisma.sql`block IS NOT NULL`,
  exempt: Prisma.sql`exemption IS NOT NULL`,
} satisfies Record<NonNullable<Search['standing']>, Prisma.Sql>;

/** The zone that the list's days are in: the viewer's if the URL names it. */
export function zoneOf({ tz }: Search): string {
  return tz ?? config().MBO_TIME_ZONE ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/**
 * A search as a condition on `intake_attempts`. `records` is one on `abc_records`, for those who have no request.
 * It is null where the search asks for something that only a request has.
 */
export type Filter = { where: Prisma.Sql; records: Prisma.Sql | null; hasWords: boolean };

export async function filterOf(search: Search): Promise<Filter> {
  const { status, club, problem, standing, from, to, q } = search;
  const startOf = (day: string, daysLater: number): Prisma.Sql =>
    Prisma.sql`(${day}::date + ${daysLater}::int)::timestamp AT TIME ZONE ${zoneOf(search)}`;
  const ofRequests = [
    status && Prisma.sql`status = ${status}`,
    problem &&
      (problem === 'any' ? Prisma.sql`problem_code IS NOT NULL` : Prisma.sql`problem_code = ${problem}`),
    from && Prisma.sql`updated_at >= ${startOf(from, 0)}`,
    to && Prisma.sql`updated_at < ${startOf(to, 1)}`,
  ];
  const ofAnyone = [
    club && Prisma.sql`club = ${club}`,
    standing && Prisma.sql`person_id IN (SELECT id FROM people WHERE ${STANDINGS[standing]})`,
  ];
  const query: Partial<Query> = q ? await queryOf(q) : {};
  const findsRecords = (q || standing) && !ofRequests.some(Boolean);
  return {
    where: allOf([...ofRequests, ...ofAnyone, query.attempts]),
    records: findsRecords ? allOf([...ofAnyone, query.records]) : null,
    hasWords: query.hasWords ?? false,
  };
}

function allOf(conditions: (Prisma.Sql | '' | undefined)[]): Prisma.Sql {
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((condition) => Boolean(condition))], ' AND ');
}
