import { randomUUID } from 'node:crypto';
import { lockPeople } from '@/lib/members/people/person';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { databaseNow, jsonb } from '@/lib/platform/db/sql';
import { listActiveMembers } from '@/lib/vendors/abc/client';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { rowOf, storeRows } from './records';

/** A read of one club's active members, between two pages. A run keeps it in its state. */
export type ClubRead = { id: string; club: string; page: number; pagesRead: number; beganAt: string };

export async function beginClubRead(club: string): Promise<ClubRead> {
  return { id: randomUUID(), club, page: 1, pagesRead: 0, beganAt: (await databaseNow(db())).toISOString() };
}

/** Reads one page, and returns the read to go on with. After the last it replaces the club's directory, and returns null. */
export async function readNextPage(caller: Caller, read: ClubRead): Promise<ClubRead | null> {
  const { members, nextPage } = await listActiveMembers(caller, read.club, read.page);
  await db().$executeRaw`
    INSERT INTO directory_pages (read_id, page, records) VALUES (${read.id}::uuid, ${read.page}, ${jsonb(members.map(rowOf))})
    ON CONFLICT (read_id, page) DO UPDATE SET records = excluded.records`;
  const pagesRead = read.pagesRead + 1;
  if (nextPage !== null) return { ...read, page: nextPage, pagesRead };
  return (await replaceDirectory({ ...read, pagesRead })) ? null : beginClubRead(read.club);
}

/** The same in one go. It acts on nobody. */
export async function readWholeClub(caller: Caller, club: string): Promise<void> {
  for (let read: ClubRead | null = await beginClubRead(club); read; ) read = await readNextPage(caller, read);
}

/** False if a page is missing, as after an erasure or a long pause. */
async function replaceDirectory({ id, club, beganAt, pagesRead }: ClubRead): Promise<boolean> {
  const pages = Prisma.sql`FROM directory_pages WHERE read_id = ${id}::uuid`;
  const isWhole = await transaction(async (tx) => {
    await lockPeople(tx);
    const stored = await tx.$queryRaw<{ page: number }[]>`SELECT page ${pages} ORDER BY page`;
    if (stored.length < pagesRead) return false;
    // A read that began later may have finished meanwhile.
    const isLatest = await tx.$executeRaw`
      INSERT INTO directory_reads AS last (club, began_at) VALUES (${club}, ${new Date(beganAt)})
      ON CONFLICT (club) DO UPDATE SET began_at = excluded.began_at WHERE last.began_at < excluded.began_at`;
    if (isLatest) {
      for (const { page } of stored)
        await storeRows(tx, Prisma.sql`(SELECT records ${pages} AND page = ${page})`, true);
      await tx.$executeRaw`
        UPDATE abc_records SET listed = false, unseen = true WHERE club = ${club} AND abc_member_id = ANY(ARRAY(
          SELECT abc_member_id FROM abc_records WHERE club = ${club} AND listed
          EXCEPT SELECT jsonb_array_elements(records)->>'abc_member_id' ${pages}))`;
      await tx.abcRecord.deleteMany({ where: { club, listed: false, personId: null } });
    }
    await tx.$executeRaw`DELETE ${pages}`;
    return true;
  });
  // Without fresh statistics the planner takes a first read's table for empty, and scans it for each look-up.
  await db().$executeRaw`ANALYZE (SKIP_LOCKED) abc_records (club, person_id, listed, email)`;
  return isWhole;
}
