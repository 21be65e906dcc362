import { storeRecords } from '@/lib/members/directory/records';
import { submitKnownMember } from '@/lib/members/intake/submit';
import type { Greeting } from '@/lib/members/newcomers/bars';
import { mailInvitation } from '@/lib/members/newcomers/invitation';
import { moveQualifiers } from '@/lib/members/newcomers/qualifiers';
import { sizeUp } from '@/lib/members/newcomers/size-up';
import { lockPeople } from '@/lib/members/people/person';
import { BRIDGE } from '@/lib/platform/audit';
import { config } from '@/lib/platform/config';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';
import { type Settings, settings } from '@/lib/platform/settings';
import { findMembersByIds } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import { isUpstream } from './read';

export const REMIND_AFTER_DAYS = 7;
// A day's invitations may go in twenty minutes, and no faster.
const FEWEST_MINUTES = 20;
// More than Mindbody's rate limit enrolls between two rounds, and little enough that ABC's answer is still fresh.
const MOST_ENROLLING = 250;

type Due = { id: string; club: string; state: 'to_enroll' | 'to_invite' | 'invited' };
export type Greeted = { enrolling: number; invited: number };

/** Enrolls, invites and reminds as many as the pace allows now, each on a fresh answer from ABC. Safe in two processes at once. */
export async function greetNewcomers(): Promise<Greeted> {
  const current = await settings();
  const greeted: Greeted = { enrolling: 0, invited: 0 };
  for (const [club, due] of Map.groupBy(await findDue(current), (one) => one.club)) {
    const members = await findMembersByIds(
      { subject: `club ${club}`, bulk: true },
      club,
      due.map(({ id }) => id),
    ).catch((error: unknown) => {
      if (isUpstream(error)) return null;
      throw error;
    });
    for (const one of members ? due : []) {
      const member = members?.find(({ id }) => id === one.id);
      if (await transaction((tx) => greet(tx, one, member, current)))
        greeted[one.state === 'to_enroll' ? 'enrolling' : 'invited'] += 1;
    }
  }
  return greeted;
}

async function findDue({ clubs, memberEmails }: Settings): Promise<Due[]> {
  // The members of a club that ABC refuses would fill every round, and keep the other clubs waiting.
  const select = Prisma.sql`SELECT abc_member_id AS id, club, state FROM qualifiers
    WHERE club = ANY(${clubs.map(({ number }) => number)}::text[]) AND club NOT IN (SELECT club FROM club_syncs WHERE error IS NOT NULL)`;
  const enrolling = await db().attemptTask.count({ where: { bulk: true, tries: 0 } });
  const toEnroll = await db().$queryRaw<
    Due[]
  >`${select} AND state = 'to_enroll' ORDER BY since LIMIT ${Math.max(0, MOST_ENROLLING - enrolling)}`;
  const toMail = await db().$queryRaw<Due[]>`
    ${select} AND (state = 'to_invite'
      OR (state = 'invited' AND reminded_at IS NULL AND invited_at < now() - ${REMIND_AFTER_DAYS}::int * interval '1 day'))
    ORDER BY began DESC, since LIMIT ${memberEmails ? Math.min(await mailAllowance(db()), MOST_ENROLLING) : 0}`;
  return [...toEnroll, ...toMail];
}

async function mailAllowance(tx: Db): Promise<number> {
  const [sent] = await tx.$queryRaw<[{ day: number; minute: number }]>`
    SELECT count(*)::int AS day, count(*) FILTER (WHERE greatest(invited_at, reminded_at) > now() - interval '1 minute')::int AS minute
    FROM qualifiers WHERE invited_at IS NOT NULL AND greatest(invited_at, reminded_at) > now() - interval '1 day'`;
  const perDay = config().INVITATIONS_PER_DAY;
  return Math.max(0, Math.min(perDay - sent.day, Math.ceil(perDay / FEWEST_MINUTES) - sent.minute));
}

/** False if it turned out that there is nothing to do for them. */
async function greet(
  tx: Db,
  { id, state }: Due,
  member: Member | undefined,
  current: Settings,
): Promise<boolean> {
  await lockPeople(tx);
  const isStillDue = await tx.qualifier.count({
    where: { abcMemberId: id, state, ...(state === 'invited' && { remindedAt: null }) },
  });
  const greeting: Greeting = state === 'to_enroll' ? 'enroll' : 'invite';
  if (!isStillDue || (greeting === 'invite' && (await mailAllowance(tx)) === 0)) return false;

  if (member) await storeRecords(tx, [member]);
  const [prospect] = await sizeUp(tx, member ? [member] : [], current);
  const standing = prospect?.standing(greeting);
  const isInvitedAlready =
    state === 'to_invite' &&
    (await tx.qualifier.count({
      where: { abcMemberId: { in: prospect?.otherIds ?? [] }, state: 'invited' },
    })) > 0;
  if (!member || standing !== 'ready' || isInvitedAlready) {
    await moveQualifiers(
      tx,
      [id],
      [state],
      standing === 'served' || state === 'invited' || isInvitedAlready ? 'done' : 'backlog',
    );
    return false;
  }

  if (greeting === 'enroll') {
    await submitKnownMember(
      tx,
      { club: member.club, email: member.email ?? '', source: 'sync', actor: BRIDGE },
      member,
      current,
    );
    await moveQualifiers(tx, [id], [state], 'done');
  } else {
    await mailInvitation(tx, member, state === 'invited');
    const sentAt =
      state === 'invited'
        ? Prisma.sql`reminded_at = now()`
        : Prisma.sql`invited_at = now(), reminded_at = NULL`;
    await tx.$executeRaw`UPDATE qualifiers SET state = 'invited', ${sentAt} WHERE abc_member_id = ${id}`;
  }
  return true;
}
