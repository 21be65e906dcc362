import { setTimeout as sleep } from 'node:timers/promises';
import { beginClubRead, type ClubRead, readNextPage } from '@/lib/members/directory/read-club';
import { storeRecords } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { forgetQualifiers } from '@/lib/members/newcomers/qualifiers';
import { lockPeople } from '@/lib/members/people/person';
import { db, transaction } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { Rules } from '@/lib/platform/settings/plans';
import { HOUR_MS } from '@/lib/values/durations';
import { findMembersByIds, listChangedMembers } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import type { MemberPage } from '@/lib/vendors/abc/request';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';

// ABC reads the times in the club's zone or its own, anywhere from Hawaii to Guam.
const OVERLAP_MS = 12 * HOUR_MS;
const BATCH_SIZE = 1000;
// A turn in the rate limit is worth waiting for. An outage is left to the next sync.
const MOST_WAIT_MS = 30_000;

const callerFor = (club: string): Caller => ({ subject: `club ${club}`, bulk: true });

export const isUpstream = (error: unknown): error is VendorError | Deferred =>
  error instanceof VendorError || error instanceof Deferred;

/** Replaces the club's directory. */
export async function readEverything(club: string): Promise<void> {
  for (let read: ClubRead | null = await beginClubRead(club); read; ) {
    const page: ClubRead = read;
    read = await patiently(() => readNextPage(callerFor(club), page));
  }
}

/** Absence from the lists is no verdict, so those who qualified at the club and are in none are asked for by id. */
export async function askAboutAbsent(club: string, rules: Rules): Promise<void> {
  for (;;) {
    const absent = await db().$queryRaw<{ id: string }[]>`
      SELECT abc_member_id AS id FROM qualifiers qualifier WHERE club = ${club} AND NOT absent
        AND NOT EXISTS (SELECT FROM abc_records WHERE abc_member_id = qualifier.abc_member_id AND listed) LIMIT ${BATCH_SIZE}`;
    if (absent.length === 0) return;
    const ids = absent.map(({ id }) => id);
    const members = await patiently(() => findMembersByIds(callerFor(club), club, ids));
    await forgetQualifiers(
      db(),
      members.flatMap((member) => (judge(member, rules).verdict === 'ineligible' ? member.id : [])),
    );
    await db().qualifier.updateMany({ where: { abcMemberId: { in: ids } }, data: { absent: true } });
  }
}

/** Brings the directory up to date with what changed since the last read. A read that fails midway stores nothing. */
export async function readChanges(club: string, since: Date): Promise<void> {
  const range = { from: new Date(since.getTime() - OVERLAP_MS), to: new Date(Date.now() + OVERLAP_MS) };
  const changed: Member[] = [];
  for (let page: number | null = 1; page !== null; ) {
    const wanted: number = page;
    const { members, nextPage }: MemberPage = await patiently(() =>
      listChangedMembers(callerFor(club), club, range, wanted),
    );
    changed.push(...members);
    page = nextPage;
  }
  if (changed.length === 0) return;

  const isListed = ({ isActive, isProspect }: Member): boolean => isActive && !isProspect;
  await transaction(async (tx) => {
    await lockPeople(tx);
    await storeRecords(tx, changed.filter(isListed), true);
    // A prospect, or a leaver whom the directory never had, is none of our business.
    const others = changed.filter((member) => !isListed(member));
    const known = await tx.abcRecord.findMany({
      where: { club, abcMemberId: { in: others.map(({ id }) => id) } },
      select: { abcMemberId: true },
    });
    const ids = new Set(known.map(({ abcMemberId }) => abcMemberId));
    await storeRecords(
      tx,
      others.filter(({ id }) => ids.has(id)),
      false,
    );
  });
}

async function patiently<T>(ask: () => Promise<T>): Promise<T> {
  for (let waitedMs = 0; ; ) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof Deferred) || waitedMs + error.waitMs > MOST_WAIT_MS) throw error;
      waitedMs += error.waitMs + 100;
      await sleep(error.waitMs + 100);
    }
  }
}
