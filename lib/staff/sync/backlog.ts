import { findRecords } from '@/lib/members/directory/records';
import type { Bar, Greeting } from '@/lib/members/newcomers/bars';
import { moveQualifiers } from '@/lib/members/newcomers/qualifiers';
import { sizeUp } from '@/lib/members/newcomers/size-up';
import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { databaseNow } from '@/lib/platform/db/sql';
import { sendJob } from '@/lib/platform/queue/send';
import { clubName, type Settings, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';

/** Those for whom nothing happens until an admin chooses: a club's backlog, or its newcomers who came too many at once. */
export type Group = { club: string; state: 'backlog' | 'waiting' };

export type Listed = { member: Member; plan?: string; began: Date | null };

export type Preview = {
  /** A choice made from this preview leaves out anyone who joined the group later. */
  asOf: Date;
  ready: Record<Greeting, string[]>;
  /** Those who qualify and are left out, by reason. Opting out of email stops only an invitation. */
  barred: Partial<Record<Bar, number>>;
  /** Those of whom ABC does not say clearly that they qualify. */
  unsure: number;
  /** The first few who could be enrolled, those who began to qualify lately before the rest. */
  sample: Listed[];
};

const BATCH_SIZE = 1000;
const SAMPLE_SIZE = 50;

/** From the directory, with no vendor call. ABC is asked about each member again when their turn comes. */
export async function previewGroup({ club, state }: Group, current: Settings, asOf?: Date): Promise<Preview> {
  const preview: Preview = {
    asOf: asOf ?? (await databaseNow(db())),
    ready: { invite: [], enroll: [] },
    barred: {},
    unsure: 0,
    sample: [],
  };
  const rows = await db().$queryRaw<{ id: string; began: Date | null }[]>`
    SELECT abc_member_id AS id, CASE WHEN began THEN since END AS began FROM qualifiers
    WHERE club = ${club} AND state = ${state} AND since <= ${preview.asOf} ORDER BY qualifiers.began DESC, since DESC, abc_member_id`;

  for (let start = 0; start < rows.length; start += BATCH_SIZE) {
    const batch = rows.slice(start, start + BATCH_SIZE);
    const records = await findRecords(
      db(),
      Prisma.sql`listed AND club = ${club} AND abc_member_id = ANY(${batch.map(({ id }) => id)}::text[])`,
    );
    const prospects = new Map(
      (
        await sizeUp(
          db(),
          records.map(({ member }) => member),
          current,
        )
      ).map((one) => [one.member.id, one]),
    );
    for (const { id, began } of batch) {
      const prospect = prospects.get(id);
      const standing = prospect?.standing('invite');
      if (standing === 'unqualified') preview.unsure += 1;
      if (!prospect || !standing || standing === 'served' || standing === 'unqualified') continue;
      if (standing === 'ready') preview.ready.invite.push(id);
      else preview.barred[standing] = (preview.barred[standing] ?? 0) + 1;
      if (prospect.standing('enroll') !== 'ready') continue;
      preview.ready.enroll.push(id);
      if (preview.sample.length < SAMPLE_SIZE)
        preview.sample.push({ member: prospect.member, plan: prospect.plan, began });
    }
  }
  return preview;
}

/** Invites or enrolls those whom the admin previewed. Returns how many. */
export async function greetGroup(
  staff: Staff,
  group: Group,
  greeting: Greeting,
  asOf: Date,
): Promise<number> {
  assertAdmin(staff);
  const current = await settings();
  const { ready } = await previewGroup(group, current, asOf);
  return transaction(async (tx) => {
    const count = await moveQualifiers(
      tx,
      ready[greeting],
      [group.state],
      greeting === 'invite' ? 'to_invite' : 'to_enroll',
    );
    if (count === 0) throw new UserError(`There is nobody here to ${greeting}.`);
    if (group.state === 'waiting')
      await tx.qualifier.updateMany({
        where: { ...group, since: { lte: asOf } },
        data: { state: 'backlog' },
      });
    await audit(
      tx,
      staff.email,
      `Chose to ${greeting} ${plural(count, 'member')} at ${clubName(current, group.club)}.`,
    );
    await sendJob(tx, 'housekeeping', {});
    return count;
  });
}

/** Puts the club's held newcomers in its backlog, with those whose turn to be invited or enrolled has not come. Returns how many. */
export async function returnToBacklog(
  staff: Staff,
  club: string,
  states: ('waiting' | 'to_invite' | 'to_enroll')[],
): Promise<number> {
  assertAdmin(staff);
  return transaction(async (tx) => {
    const { count } = await tx.qualifier.updateMany({
      where: { club, state: { in: states } },
      data: { state: 'backlog' },
    });
    if (count === 0) throw new UserError('That has already been dealt with.');
    await audit(
      tx,
      staff.email,
      `Moved ${plural(count, 'member')} at ${clubName(await settings(tx), club)} to the backlog.`,
    );
    return count;
  });
}
