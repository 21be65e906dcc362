import { guideFor } from '@/lib/members/problems';
import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { syncConcerns } from '@/lib/staff/sync/status';
import { plural } from '@/lib/values/text';
import { backupConcerns } from './backup-concerns';
import { bridgeConcerns } from './bridge-concerns';
import type { Concern } from './concern';
import type { Health } from './health';
import { proxyConcerns } from './proxy-concerns';
import { sweepConcerns } from './sweep-concerns';

/** Everything that needs attention. What stops the whole bridge comes first, since it often explains the rest. */
export async function findConcerns(current: Settings, health: Health): Promise<Concern[]> {
  const [members, sweeps] = await Promise.all([memberConcerns(), sweepConcerns(current)]);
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

async function memberConcerns(): Promise<Concern[]> {
  const causes = await db().$queryRaw<{ code: string; members: number }[]>`
    SELECT problem_code AS code, count(*)::int AS members FROM intake_attempts
    WHERE problem_code IS NOT NULL GROUP BY code ORDER BY members DESC, code`;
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
