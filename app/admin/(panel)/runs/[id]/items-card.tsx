import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Pagination } from '@/app/_components/pagination';
import { runPath } from '@/lib/platform/links';
import { type CountedRun, listItems, PAGE_SIZE, sumOf } from '@/lib/runs/engine/list';
import { type LinkTab, LinkTabs } from '../../_shell/link-tabs';
import { hrefWith, pageFrom, type SearchParams } from '../../_shell/parameters';
import { Rows } from '../../_shell/rows';
import { outcomeGroups } from '../wording';
import { ItemRow } from './item-row';
import type { RunClub } from './run-club';

type Props = { run: CountedRun; clubs: RunClub[]; mayRetry: boolean; query: SearchParams };

export async function ItemsCard({ run, clubs, mayRetry, query }: Props): Promise<ReactNode> {
  const groups = outcomeGroups(run);
  const group = groups.find(({ key }) => key === query.outcome);
  const club = clubs.find(({ number }) => number === query.club);
  const page = pageFrom(query.page);
  const { rows, total } = await listItems(
    run.id,
    { outcomes: group?.outcomes, club: club?.number },
    { page, perPage: PAGE_SIZE },
  );

  const hrefFor = (change: { outcome?: string; club?: string; page?: number }): string =>
    hrefWith(runPath(run), { outcome: group?.key, club: club?.number, ...change });
  const outcomeTabs: LinkTab[] = [undefined, ...groups]
    .map((each) => ({
      href: hrefFor({ outcome: each?.key }),
      label: each?.label ?? 'Everyone',
      count: sumOf((club ?? run).outcomes, each?.outcomes),
      current: each === group,
    }))
    .filter(({ count, current }, index) => count > 0 || current || index === 0);
  const clubTabs: LinkTab[] = [undefined, ...clubs].map((each) => ({
    href: hrefFor({ club: each?.number }),
    label: each?.name ?? 'All clubs',
    current: each === club,
  }));

  return (
    <Card flush>
      <div className="flex flex-wrap justify-between gap-x-6 gap-y-2 border-b border-line p-2">
        <LinkTabs label="Outcome" tabs={outcomeTabs} />
        {clubs.length > 1 && <LinkTabs label="Club" tabs={clubTabs} />}
      </div>
      {group?.key === 'needs_look' && total > 0 && (
        <p className="border-b border-line px-4 py-2.5 text-muted">
          They keep the membership for now. Look each one up in ABC, then open them here to exempt them or
          have an admin end it. Otherwise the next sweep checks them again.
        </p>
      )}
      {total === 0 ? (
        <EmptyState title={run.itemCount === 0 ? 'Nobody was enrolled' : 'Nobody matches'} />
      ) : (
        <Rows label="Members">
          {rows.map((item) => (
            <ItemRow
              key={item.id}
              item={item}
              group={groups.find(({ outcomes }) => outcomes.some((outcome) => outcome === item.outcome))}
              club={clubs.find(({ number }) => number === item.club)?.name}
              mayRetry={mayRetry}
            />
          ))}
        </Rows>
      )}
      <Pagination
        page={page}
        pageSize={PAGE_SIZE}
        total={total}
        hrefFor={(target) => hrefFor({ page: target })}
      />
    </Card>
  );
}
