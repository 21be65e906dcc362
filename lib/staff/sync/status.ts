import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { SYNC_PATH } from '@/lib/runs/sync/admit';
import { queueSync } from '@/lib/runs/sync/schedule';
import type { Concern } from '@/lib/staff/overview/concern';
import { DAY_MS, HOUR_MS } from '@/lib/values/durations';
import { plural } from '@/lib/values/text';

export type ClubStatus = {
  number: string;
  name: string;
  readAt: Date | null;
  wholeAt: Date | null;
  error: string | null;
  members: number;
  /** Of those who qualify and have not asked. */
  counts: { backlog: number; waiting: number; queued: number; invited: number };
};

export const groupPath = (club: string, state: 'backlog' | 'waiting'): string =>
  `${SYNC_PATH}/${club}/${state}`;

export async function syncStatus({ clubs }: Settings): Promise<{ clubs: ClubStatus[]; isUnderWay: boolean }> {
  const syncs = await db().clubSync.findMany();
  const listed = await db().abcRecord.groupBy({ by: ['club'], where: { listed: true }, _count: true });
  const states = await db().$queryRaw<{ club: string; state: string; count: number }[]>`
    SELECT qualifier.club, state, count(*)::int FROM qualifiers qualifier
    JOIN abc_records record USING (abc_member_id, club) LEFT JOIN people ON people.id = record.person_id
    WHERE state <> 'done' AND listed AND coalesce(holding, 'none') = 'none' AND (state <> 'invited' OR declined_at IS NULL)
    GROUP BY qualifier.club, state`;
  const jobs = await db()
    .$executeRaw`SELECT FROM pgboss.job WHERE name = 'sync' AND state <= 'active' LIMIT 1`;

  return {
    isUnderWay: jobs > 0,
    clubs: clubs.map(({ number, name }) => {
      const { readAt = null, wholeAt = null, error = null } = syncs.find(({ club }) => club === number) ?? {};
      const count = (state: string): number =>
        states.find((row) => row.club === number && row.state === state)?.count ?? 0;
      const counts = {
        backlog: count('backlog'),
        waiting: count('waiting'),
        queued: count('to_invite') + count('to_enroll'),
        invited: count('invited'),
      };
      return {
        number,
        name,
        readAt,
        wholeAt,
        error,
        members: listed.find(({ club }) => club === number)?._count ?? 0,
        counts,
      };
    }),
  };
}

/** Everything, since whoever presses the button may have just changed someone's dues, which ABC's changes can miss. */
export async function syncNow(): Promise<void> {
  if (
    (await db()
      .$executeRaw`SELECT FROM pgboss.job WHERE name = 'sync' AND state < 'active' AND data->>'full' = 'true' LIMIT 1`) ===
    0
  )
    await queueSync(db(), { full: true });
}

export async function syncConcerns({
  clubs,
  syncIntervalMinutes,
  memberEmails,
}: Settings): Promise<Concern[]> {
  const club = { in: clubs.map(({ number }) => number) };
  const lateAfter = new Date(
    Date.now() - (syncIntervalMinutes > 0 ? syncIntervalMinutes * 60_000 : DAY_MS) - HOUR_MS,
  );
  const behind = await db().clubSync.count({
    where: { club, error: { not: null }, OR: [{ readAt: null }, { readAt: { lt: lateAfter } }] },
  });
  const waiting = await db().$executeRaw`
    SELECT FROM qualifiers JOIN abc_records record USING (abc_member_id, club) LEFT JOIN people ON people.id = record.person_id
    WHERE state = 'waiting' AND qualifiers.club = ANY(${club.in}::text[]) AND listed AND coalesce(holding, 'none') = 'none'`;
  const unsent = memberEmails ? 0 : await db().qualifier.count({ where: { club, state: 'to_invite' } });
  const link = { href: SYNC_PATH, label: 'See Sync' };

  const concerns: (Concern | false)[] = [
    behind > 0 && {
      key: 'sync_behind',
      tone: 'danger',
      title: 'ABC’s changes are not being read',
      amount: plural(behind, 'club'),
      meaning:
        'Newcomers and changes of plan are not noticed until this works again. Nobody loses a membership by it.',
      remedy: 'Read ABC’s message on the Sync page. The bridge keeps trying by itself.',
      link,
    },
    waiting > 0 && {
      key: 'newcomers_waiting',
      tone: 'warning',
      title: 'Newcomers are waiting for approval',
      amount: plural(waiting, 'member'),
      meaning: 'Unusually many began to qualify at once, so none of them has been invited or enrolled.',
      remedy:
        'Check a few of them in ABC. An admin then invites or enrolls them, or leaves them in the backlog.',
      link,
    },
    unsent > 0 && {
      key: 'invitations_off',
      tone: 'warning',
      title: 'Invitations are not being sent',
      amount: plural(unsent, 'member'),
      meaning: 'Emails to members are switched off.',
      remedy: 'Switch them on in Settings, or stop the invitations on the Sync page.',
      link,
    },
  ];
  return concerns.filter((concern) => concern !== false);
}
