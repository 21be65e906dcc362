import { findRecords, isAnyOf, type StoredRecord } from '@/lib/members/directory/records';
import { judge, type Verdict } from '@/lib/members/eligibility/judge';
import { forgetQualifiers } from '@/lib/members/newcomers/qualifiers';
import { lockPeople } from '@/lib/members/people/person';
import { type Db, Prisma, transaction } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { followHolders } from './follow-holders';

const BATCH_SIZE = 1000;

/** Sync's work on the directory, which calls no vendor. */
type Scan = {
  club: string;
  /** Whoever qualifies or is unsure, and was not known to, joins the backlog and is no newcomer. */
  drawsBacklog: boolean;
  followsHolders: boolean;
  /** Another club could not be read just now, and a leaver may have moved there. */
  missesClub?: boolean;
};

/** Looks at each of the club's records that has changed since it was last looked at. */
export async function noticeChanges(scan: Scan, current: Settings): Promise<void> {
  for (let after: string | undefined = ''; after !== undefined; ) {
    const from: string = after;
    after = await transaction(async (tx) => {
      await lockPeople(tx);
      const next = await tx.$queryRaw<{ id: string }[]>`
        SELECT abc_member_id AS id FROM abc_records WHERE unseen AND club = ${scan.club} AND abc_member_id > ${from}
        ORDER BY abc_member_id LIMIT ${BATCH_SIZE}`;
      if (next.length === 0) return undefined;
      // With their records at other clubs, since one member id is one person.
      const records = await findRecords(
        tx,
        Prisma.sql`abc_member_id = ANY(${next.map(({ id }) => id)}::text[])`,
      );
      const changed = records.filter(({ member }) => member.club === scan.club);
      await noteQualifiers(tx, records, scan, current);
      if (scan.followsHolders) await followHolders(tx, changed, current);
      await tx.$executeRaw`UPDATE abc_records SET unseen = false WHERE ${isAnyOf(changed.map(({ member }) => member))}`;
      return next[BATCH_SIZE - 1]?.id;
    });
  }
}

/** Has the next scan look at all of the club's records. */
export async function markAllUnseen(club: string): Promise<void> {
  await transaction(async (tx) => {
    await lockPeople(tx);
    await tx.abcRecord.updateMany({ where: { club, unseen: false }, data: { unseen: true } });
  });
}

async function noteQualifiers(
  tx: Db,
  records: StoredRecord[],
  { club, drawsBacklog, missesClub }: Scan,
  current: Settings,
): Promise<void> {
  const verdicts = new Map<string, Verdict[]>();
  const here = new Map<string, Verdict>();
  for (const { member, listed, gone } of records) {
    const { verdict } = judge(member, current);
    // A record that has left the list says nothing until ABC says that it has ended.
    const said = gone || (!listed && (missesClub || verdict !== 'ineligible')) ? null : verdict;
    verdicts.set(member.id, [...(verdicts.get(member.id) ?? []), said ?? 'unsure']);
    if (said && member.club === club) here.set(member.id, said);
  }
  const those = (verdict: Verdict): string[] =>
    [...here].flatMap(([id, theirs]) => (theirs === verdict ? id : []));

  await forgetQualifiers(
    tx,
    those('ineligible').filter((id) => verdicts.get(id)?.every((verdict) => verdict === 'ineligible')),
  );
  const unsure = drawsBacklog ? await withoutTheRefused(tx, those('unsure')) : [];
  await tx.$executeRaw`
    INSERT INTO qualifiers AS known (abc_member_id, club, state, began)
    SELECT unnest(${[...those('eligible'), ...unsure]}::text[]), ${club}, ${drawsBacklog ? 'backlog' : 'new'}, ${!drawsBacklog}
    ON CONFLICT (abc_member_id) DO UPDATE SET club = excluded.club, absent = false WHERE known.club <> excluded.club OR known.absent`;
}

/** Someone who asked and was refused, or whose contract a sweep ended, is to count as beginning when they qualify. */
async function withoutTheRefused(tx: Db, ids: string[]): Promise<string[]> {
  const refused = await tx.intakeAttempt.findMany({
    where: { abcMemberId: { in: ids }, status: { in: ['ineligible', 'terminated'] } },
    select: { abcMemberId: true },
  });
  return ids.filter((id) => !refused.some(({ abcMemberId }) => abcMemberId === id));
}
