import Link from 'next/link';
import type { ReactNode } from 'react';
import { LocalTime } from '@/app/_components/local-time';
import { runPath } from '@/lib/platform/links';
import { type CountedRun, listItems, sumOf } from '@/lib/runs/engine/list';
import { nameOf } from '../_shell/member-link';
import { Row } from '../_shell/rows';
import { RunBadges } from './run-badges';
import { outcomeGroups, runTitle, starterOf } from './wording';

export async function RunRow({ run }: { run: CountedRun }): Promise<ReactNode> {
  const [member] = run.kind === 'ending' ? (await listItems(run.id, {}, { page: 1, perPage: 1 })).rows : [];
  const results = outcomeGroups(run).flatMap(({ label, outcomes }) => {
    const count = sumOf(run.outcomes, outcomes);
    return count > 0 ? `${label} ${count.toLocaleString('en-US')}` : [];
  });
  return (
    <Row
      lead={
        <>
          <Link className="link" prefetch={false} href={runPath(run)}>
            {runTitle(run)}
          </Link>
          <p className="text-xs text-muted">
            <LocalTime value={run.createdAt} format="datetime" />, {starterOf(run)}
          </p>
        </>
      }
      actions={<RunBadges run={run} />}
    >
      {member ? nameOf(member) : results.join(' · ') || 'Nobody was enrolled'}
    </Row>
  );
}
