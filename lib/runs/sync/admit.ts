import { findRecords } from '@/lib/members/directory/records';
import { moveQualifiers } from '@/lib/members/newcomers/qualifiers';
import { sizeUp } from '@/lib/members/newcomers/size-up';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { clubName, type Settings } from '@/lib/platform/settings';
import { isTooMany } from '@/lib/runs/sweep/holds';
import { plural } from '@/lib/values/text';

export const SYNC_PATH = '/admin/sync';

const BATCH_SIZE = 1000;

/** Decides what becomes of the club's newcomers, by the mode. More at once than a sweep's hold allows wait for an admin. */
export async function admitNewcomers(club: string, current: Settings): Promise<number> {
  const rows = await db().qualifier.findMany({
    where: { club, state: 'new' },
    select: { abcMemberId: true },
  });
  const ids = rows.map(({ abcMemberId }) => abcMemberId);
  if (ids.length === 0) return 0;
  const ready: string[] = [];
  for (let start = 0; start < ids.length; start += BATCH_SIZE)
    ready.push(...(await readyAmong(club, ids.slice(start, start + BATCH_SIZE), current)));

  await transaction(async (tx) => {
    if (current.enrollMode !== 'form') {
      const enrolled = await tx.intakeAttempt.count({ where: { club, status: 'mb_success' } });
      const isHeld = isTooMany(ready.length, enrolled, current);
      await moveQualifiers(
        tx,
        ready,
        ['new'],
        isHeld ? 'waiting' : current.enrollMode === 'invite' ? 'to_invite' : 'to_enroll',
      );
      if (isHeld) await tellAdmins(tx, clubName(current, club), ready.length);
    }
    await moveQualifiers(tx, ids, ['new'], 'backlog');
  });
  return ready.length;
}

async function readyAmong(club: string, ids: string[], current: Settings): Promise<string[]> {
  const records = await findRecords(db(), Prisma.sql`club = ${club} AND abc_member_id = ANY(${ids}::text[])`);
  const greeting = current.enrollMode === 'invite' ? 'invite' : 'enroll';
  const ready = (
    await sizeUp(
      db(),
      records.map(({ member }) => member),
      current,
    )
  ).filter((one) => one.standing(greeting) === 'ready');
  // A second record of someone who qualified all along is no beginning.
  const known = await db().qualifier.findMany({
    where: {
      abcMemberId: { in: ready.flatMap(({ otherIds }) => otherIds) },
      state: { in: ['backlog', 'waiting', 'invited'] },
    },
  });
  return ready
    .filter(({ otherIds }) => !known.some(({ abcMemberId }) => otherIds.includes(abcMemberId)))
    .map(({ member }) => member.id);
}

function tellAdmins(tx: Db, club: string, count: number): Promise<void> {
  return alertAdmins(tx, {
    kind: 'run_digest',
    title: `${plural(count, 'newcomer')} at ${club} held for approval`,
    summary:
      'Unusually many began to qualify at once, which can mean a mistake in ABC. None has been invited or enrolled. An admin decides in the panel.',
    sections: [],
    url: absoluteUrl(SYNC_PATH),
  });
}
