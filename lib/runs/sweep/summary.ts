import { type Db, db } from '@/lib/platform/db';
import { countOutcomes, type OutcomeCounts } from '@/lib/runs/engine/run';

export type SweepCounts = { checked: number; outcomes: OutcomeCounts };

export async function countSweep(runId: number, client: Db = db()): Promise<SweepCounts> {
  const checked = await client.runItem.count({ where: { runId, checkedAt: { not: null } } });
  return { checked, outcomes: await countOutcomes(runId, client) };
}

/** The first three counts and their order are fixed: scripts read them. */
export function summaryLine({ checked, outcomes }: SweepCounts): string {
  const further = ['kept', 'needs_look', 'held', 'skipped', 'would_terminate'].map(
    (name) => `${name}=${outcomes[name] ?? 0}`,
  );
  const withPlans = ['in_notice', 'moved'].flatMap((name) =>
    outcomes[name] ? `${name}=${outcomes[name]}` : [],
  );
  return [
    `checked=${checked}`,
    `terminated=${outcomes.terminated ?? 0}`,
    `errors=${outcomes.failed ?? 0}`,
    ...further,
    ...withPlans,
  ].join(' ');
}
