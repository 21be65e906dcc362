import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Pagination } from '@/app/_components/pagination';
import { runPath } from '@/lib/platform/links';
import type { Settings } from '@/lib/platform/settings';
import { listItems, PAGE_SIZE, sumOf } from '@/lib/runs/engine/list';
import type { OutcomeCounts } from '@/lib/runs/engine/run';
import type { RosterItem } from '@/lib/runs/roster/items';
import { labelOf, OUTCOMES } from '@/lib/runs/roster/outcomes';
import type { RosterRun } from '@/lib/runs/roster/run';
import { LinkTabs } from '../../_shell/link-tabs';
import { hrefWith, pageFrom, type SearchParams } from '../../_shell/parameters';
import { Rows } from '../../_shell/rows';
import { ItemRow } from './item-row';

type Props = { run: RosterRun; counts: OutcomeCounts; settings: Settings; query: SearchParams };

export async function ItemsCard({ run, counts, settings, query }: Props): Promise<ReactNode> {
  const outcome = OUTCOMES.find((each) => each === query.outcome);
  const page = pageFrom(query.page);
  const { rows, total } = await listItems(
    run.id,
    { outcomes: outcome && [outcome] },
    { page, perPage: PAGE_SIZE },
  );
  const tabs = [undefined, ...OUTCOMES.filter((each) => counts[each] || each === outcome)].map((each) => ({
    href: hrefWith(runPath(run), { outcome: each }),
    label: each ? labelOf(each, run) : 'Everyone',
    count: sumOf(counts, each && [each]),
    current: each === outcome,
  }));
  return (
    <Card flush>
      <div className="border-b border-line p-2">
        <LinkTabs label="Outcome" tabs={tabs} />
      </div>
      {total === 0 ? (
        <EmptyState title={run.status === 'running' ? 'Nobody here yet' : 'Nobody here'} />
      ) : (
        <Rows label="People">
          {rows.map((item) => (
            <ItemRow key={item.id} run={run} item={item as RosterItem} settings={settings} />
          ))}
        </Rows>
      )}
      <Pagination
        page={page}
        pageSize={PAGE_SIZE}
        total={total}
        hrefFor={(to) => hrefWith(runPath(run), { outcome, page: to })}
      />
    </Card>
  );
}
