import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Pagination } from '@/app/_components/pagination';
import { Table, Th } from '@/app/_components/table';
import { runPath } from '@/lib/links';
import { listItems, PAGE_SIZE } from '@/lib/roster/browse';
import { labelOf, OUTCOMES, type RosterOutcome, sumOf } from '@/lib/roster/outcomes';
import type { RosterRun } from '@/lib/roster/run';
import type { OutcomeCounts } from '@/lib/runs/run';
import type { Settings } from '@/lib/settings';
import { ItemRow } from './item-row';

type Props = {
  run: RosterRun;
  counts: OutcomeCounts;
  settings: Settings;
  outcome?: RosterOutcome;
  page: number;
};

export async function ItemsCard({ run, counts, settings, outcome, page }: Props): Promise<ReactNode> {
  const items = await listItems(run.id, outcome, page);
  const countOf = (filter?: RosterOutcome): number => sumOf(counts, filter ? [filter] : OUTCOMES);
  const href = (filter: RosterOutcome | undefined, to: number): string =>
    `${runPath(run)}?${filter ? `outcome=${filter}&` : ''}page=${to}`;
  return (
    <Card flush>
      <nav aria-label="Outcomes" className="flex flex-wrap gap-1 border-b border-line p-2">
        {[undefined, ...OUTCOMES.filter((each) => counts[each] || each === outcome)].map((filter) => (
          <Link
            key={filter ?? 'all'}
            href={href(filter, 1)}
            prefetch={false}
            scroll={false}
            aria-current={filter === outcome ? 'true' : undefined}
            className="rounded-md px-2.5 py-1.5 font-medium text-slate-700 hover:bg-slate-100 aria-[current]:bg-indigo-50 aria-[current]:text-accent-strong"
          >
            {filter ? labelOf(filter, run) : 'All'}{' '}
            <span className="font-normal tabular-nums">{countOf(filter).toLocaleString('en-US')}</span>
          </Link>
        ))}
      </nav>
      {items.length === 0 ? (
        <EmptyState title={run.status === 'running' ? 'Nobody here yet' : 'Nobody here'} />
      ) : (
        <Table label="People">
          <thead>
            <tr>
              {run.state.file && <Th className="w-px">Row</Th>}
              <Th>Member</Th>
              <Th className="max-md:hidden">Outcome</Th>
              <Th className="w-2/5 max-md:hidden">Reason</Th>
            </tr>
          </thead>
          <tbody>
            {items.map((item) => (
              <ItemRow key={item.id} run={run} item={item} settings={settings} />
            ))}
          </tbody>
        </Table>
      )}
      <Pagination
        page={page}
        pageSize={PAGE_SIZE}
        total={countOf(outcome)}
        hrefFor={(to) => href(outcome, to)}
      />
    </Card>
  );
}
