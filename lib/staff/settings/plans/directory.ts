import type { Answered } from '@/lib/members/eligibility/due';
import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import type { Member } from '@/lib/vendors/abc/member';
import type { Standing } from './effect';

export type Known = Standing & { records: Answered[] };
export type TypeCount = { type: string; count: number };

const BATCH_SIZE = 5000;

/** Everyone whom the bridge knows, a batch at a time: people with all their records, then the directory's others. */
export async function* everyoneKnown({ clubs }: Settings): AsyncGenerator<Known[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const people: (Known & { id: number })[] = await db().$queryRaw`
      SELECT id, holding IN ('held', 'buying') AS holds, contract_id AS "contractId", exemption IS NOT NULL AS "isExempt", records
      FROM (SELECT * FROM people WHERE id > ${after} AND block IS NULL ORDER BY id LIMIT ${BATCH_SIZE}) people, LATERAL (
        SELECT coalesce(json_agg(json_build_object('member', member, 'gone', gone) ORDER BY abc_member_id, club), '[]') AS records
        FROM abc_records WHERE person_id = people.id) theirs
      ORDER BY id`;
    yield people;
    after = people[BATCH_SIZE - 1]?.id;
  }

  for (let after: Pick<Member, 'id' | 'club'> | undefined = { id: '', club: '' }; after; ) {
    const rows: { member: Member }[] = await db().$queryRaw`
      SELECT member FROM abc_records
      WHERE (abc_member_id, club) > (${after.id}, ${after.club}) AND listed AND person_id IS NULL
        AND club = ANY(${clubs.map(({ number }) => number)}::text[])
      ORDER BY abc_member_id, club LIMIT ${BATCH_SIZE}`;
    yield rows.map((record) => ({ holds: false, contractId: null, isExempt: false, records: [record] }));
    after = rows[BATCH_SIZE - 1]?.member;
  }
}

/** The names of the clubs whose members the directory does not hold yet. */
export async function unreadClubs({ clubs }: Settings): Promise<string[]> {
  const read = new Set((await db().directoryRead.findMany()).map(({ club }) => club));
  return clubs.filter(({ number }) => !read.has(number)).map(({ name }) => name);
}

/** The commonest first. Plans ignore case, so spellings that differ only in case count as one. */
export function countMembershipTypes({ clubs }: Settings): Promise<TypeCount[]> {
  return db().$queryRaw`
    SELECT min(type) AS type, count(*)::int AS count
    FROM (SELECT member->'agreement'->>'membershipType' AS type FROM abc_records
      WHERE listed AND club = ANY(${clubs.map(({ number }) => number)}::text[])) listed
    WHERE type <> '' GROUP BY lower(type) ORDER BY count DESC, type`;
}
