import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { runPath } from '@/lib/platform/links';
import { listRuns, PAGE_SIZE } from '@/lib/runs/engine/list';
import { Row, Rows } from '../_shell/rows';
import { RunBadges } from '../runs/run-badges';
import { runTitle, starterOf } from '../runs/wording';

export async function RunsCard(): Promise<ReactNode> {
  const { rows } = await listRuns({ status: 'running' }, { page: 1, perPage: PAGE_SIZE });
  if (rows.length === 0) return null;
  return (
    <Card flush title="Sweeps and imports under way">
      <Rows label="Under way">
        {rows.map((run) => (
          <Row
            key={run.id}
            lead={
              <Link className="link" prefetch={false} href={runPath(run)}>
                {runTitle(run)}
              </Link>
            }
            actions={<RunBadges run={run} />}
          >
            Started <LocalTime value={run.createdAt} />, {starterOf(run)}.
            {run.state.waitingFor && ` ${run.state.waitingFor}.`}
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
