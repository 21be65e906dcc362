import { RECORD_COLUMNS, type StoredRecord } from '@/lib/members/directory/records';
import { findPeople, type Person } from '@/lib/members/people/person';
import { db, Prisma } from '@/lib/platform/db';
import type { Rules } from '@/lib/platform/settings/plans';
import { type Qualification, qualificationOf, readListTimes } from '@/lib/staff/desk/qualification';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import { queryOf } from './query';

/** Someone with a gym record and no request: they never asked, or so long ago that the request was pruned. */
export type GymMember = { member: Member; person: Person | null; qualification: Qualification | null };

export type Found<Row> = { rows: Row[]; hasMore: boolean };

const MOST_SHOWN = 20;

/** `which` is a filter's `records`. */
export async function findGymMembers(which: Prisma.Sql | null, rules: Rules): Promise<Found<GymMember>> {
  if (!which) return { rows: [], hasMore: false };
  const { rows: records, hasMore } = await firstRecords(
    Prisma.sql`${which} AND (listed OR person_id IS NOT NULL)
      AND NOT EXISTS (SELECT FROM intake_attempts WHERE person_id = abc_records.person_id)`,
  );
  const [people, listTimes] = await Promise.all([
    findPeople(records.flatMap(({ personId }) => personId ?? [])),
    readListTimes(),
  ]);
  const byMember = Map.groupBy(records, ({ personId, member }) => personId ?? member.id);
  const rows = [...byMember.values()].map((theirs) => {
    const [{ personId, member }] = theirs as [StoredRecord];
    const person = people.get(personId ?? 0) ?? null;
    const qualification = qualificationOf({ person, records: theirs }, listTimes, rules);
    return { member: qualification?.member ?? member, person, qualification };
  });
  return { rows, hasMore };
}

/** Anybody's gym records but this person's. */
export async function findOtherRecords(q: string, personId: number): Promise<Found<StoredRecord>> {
  return firstRecords(Prisma.sql`${(await queryOf(q)).records} AND person_id IS DISTINCT FROM ${personId}`);
}

/** Sorted afterwards, so that a word which thousands have costs no more than one which twenty have. */
async function firstRecords(which: Prisma.Sql): Promise<Found<StoredRecord>> {
  const records = await db().$queryRaw<StoredRecord[]>`
    SELECT ${RECORD_COLUMNS} FROM abc_records WHERE ${which} LIMIT ${MOST_SHOWN + 1}`;
  const rows = records
    .slice(0, MOST_SHOWN)
    .toSorted((a, b) => fullName(a.member).localeCompare(fullName(b.member)));
  return { rows, hasMore: records.length > MOST_SHOWN };
}
