import { guideFor } from '@/lib/members/problems';
import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { syncConcerns } from '@/lib/staff/sync/status';
import { plural } from '@/lib/values/text';
import { backupConcerns } from './backup-concerns';
import { bridgeConcerns } from './bridge-concerns';
import type { Concern } from './concern';
import type { Health } from './health';
import { LISTED_REQUESTS } from './mended';
import { proxyConcerns } from './proxy-concerns';
import { sweepConcerns } from './sweep-concerns';

/** Everything that needs attention. What stops the whole bridge comes first, since it often explains the rest. */
export async function findConcerns(current: Settings, health: Health): Promise<Concern[]> {
  const [members, sweeps] = await Promise.all([memberConcerns(current), sweepConcerns(current)]);
  const rest = [
    ...(await backupConcerns()),
    ...sweeps,
    ...(await syncConcerns(current)),
    ...proxyConcerns(),
    ...members,
  ];
  return [
    ...bridgeConcerns(current, health),
    ...rest.filter(({ tone }) => tone === 'danger'),
    ...rest.filter(({ tone }) => tone === 'warning'),
  ];
}

/** A request that ABC never answered needs nobody once its club is out of Settings. */
async function memberConcerns({ clubs }: Settings): Promise<Concern[]> {
  const causes = await db().$queryRaw<{ code: string; members: number }[]>`
    SELECT problem_code AS code, count(*)::int AS members FROM ${LISTED_REQUESTS} listed
    WHERE mending IS NULL AND (club = ANY(${clubs.map(({ number }) => number)}::text[])
      OR problem_code NOT IN ('abc_refused', 'abc_unavailable'))
    GROUP BY code ORDER BY members DESC, code`;
  return causes.map(({ code, members }) => {
    const { title, meaning, remedy, review } = guideFor(code);
    return {
      key: code,
      tone: review ? 'warning' : 'danger',
      title,
      amount: plural(members, 'member'),
      meaning,
      remedy,
      link: {
        href: `/admin/members?${new URLSearchParams({ problem: code })}`,
        label: members === 1 ? 'See member' : 'See members',
      },
    };
  });
}
