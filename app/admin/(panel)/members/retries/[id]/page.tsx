import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { PageHeader } from '@/app/_components/page-header';
import { Pagination } from '@/app/_components/pagination';
import { runPath } from '@/lib/platform/links';
import { clubName, settings } from '@/lib/platform/settings';
import { findCountedRun, listItems, PAGE_SIZE } from '@/lib/runs/engine/list';
import { RETRY_OUTCOMES, type RetryOutcome } from '@/lib/runs/retry/items';
import { rowId } from '@/lib/staff/runs-api/query';
import { requireStaff } from '../../../../guards';
import { LinkTabs } from '../../../_shell/link-tabs';
import { MemberLink } from '../../../_shell/member-link';
import { hrefWith, pageFrom, type SearchParams } from '../../../_shell/parameters';
import { Row, Rows } from '../../../_shell/rows';
import { RunBadges } from '../../../runs/run-badges';
import { runTitle, starterOf } from '../../../runs/wording';
import { listPath } from '../../_list/list-path';
import { OUTCOME_LOOKS, RetryProgress } from '../progress';

export const metadata: Metadata = { title: 'Retry all' };

type Props = { params: Promise<{ id: string }>; searchParams: Promise<SearchParams> };

export default async function RetryPage({ params, searchParams }: Props): Promise<ReactNode> {
  await requireStaff();
  const run = await findCountedRun(rowId.safeParse((await params).id).data ?? notFound());
  if (run?.kind !== 'retry') notFound();
  const query = await searchParams;
  const [outcome, page] = [RETRY_OUTCOMES.find((known) => known === query.outcome), pageFrom(query.page)];
  const [{ rows, total }, current] = await Promise.all([
    listItems(run.id, { outcomes: outcome && [outcome] }, { page, perPage: PAGE_SIZE }),
    settings(),
  ]);
  const tabs = [undefined, ...RETRY_OUTCOMES.filter((known) => run.outcomes[known])].map((shown) => ({
    href: hrefWith(runPath(run), { outcome: shown }),
    label: shown ? OUTCOME_LOOKS[shown][0] : 'All',
    count: shown ? run.outcomes[shown] : run.itemCount,
    current: shown === outcome,
  }));

  return (
    <>
      <PageHeader
        back={{ href: listPath({}), label: 'Members' }}
        title={runTitle(run)}
        badge={<RunBadges run={run} />}
        description={
          <>
            Started <LocalTime value={run.createdAt} format="datetime" />, {starterOf(run)}.
          </>
        }
      />
      {run.status === 'running' && <RetryProgress run={run} />}
      <LinkTabs label="Outcomes" tabs={tabs} />
      <Card flush>
        <Rows label="Members">
          {rows.map((item) => {
            const [label, tone] = OUTCOME_LOOKS[item.outcome as RetryOutcome];
            return (
              <Row
                key={item.id}
                lead={<MemberLink member={item} club={clubName(current, item.club ?? '')} />}
              >
                <Badge tone={tone}>{label}</Badge> <span className="text-muted">{item.reason}</span>
              </Row>
            );
          })}
        </Rows>
        <Pagination
          page={page}
          pageSize={PAGE_SIZE}
          total={total}
          hrefFor={(to) => hrefWith(runPath(run), { outcome, page: to })}
        />
      </Card>
    </>
  );
}
