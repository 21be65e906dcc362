import { Eye, RefreshCw } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { PageHeader } from '@/app/_components/page-header';
import { Pagination } from '@/app/_components/pagination';
import { settings } from '@/lib/platform/settings';
import { listRuns, PAGE_SIZE } from '@/lib/runs/engine/list';
import { plural } from '@/lib/values/text';
import { requireStaff } from '../../guards';
import { hrefWith, pageFrom, type SearchParams } from '../_shell/parameters';
import { Rows } from '../_shell/rows';
import { previewSweepAction, startSweepAction } from './actions';
import { NextSweep } from './next-sweep';
import { RunRow } from './run-row';

export const metadata: Metadata = { title: 'Sweeps' };

const confirmation = {
  title: 'Start a sweep now?',
  body: 'Everyone enrolled is checked with ABC. Those who clearly no longer qualify lose the membership, which cannot be undone. To see who first, choose Preview instead.',
  submit: 'Start sweep',
};

export default async function RunsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  await requireStaff();
  const page = pageFrom((await props.searchParams).page);
  const [{ rows, total }, { sweepIntervalDays }] = await Promise.all([
    listRuns({ kinds: ['sweep', 'check', 'ending'] }, { page, perPage: PAGE_SIZE }),
    settings(),
  ]);
  return (
    <>
      <AutoRefresh seconds={rows.some(({ status }) => status === 'running') ? 2 : 30} />
      <PageHeader
        title="Sweeps"
        description={
          <>
            Every {plural(sweepIntervalDays, 'day')}, a sweep ends the memberships of those who no longer
            qualify.{' '}
            <span className="whitespace-nowrap">
              Next: <NextSweep />.
            </span>
          </>
        }
        actions={
          <>
            <ActionButton action={previewSweepAction}>
              <Eye />
              Preview
            </ActionButton>
            <ActionButton action={startSweepAction} variant="primary" confirm={confirmation}>
              <RefreshCw />
              Start a sweep
            </ActionButton>
          </>
        }
      />
      <Card flush>
        {total === 0 ? (
          <EmptyState title="No sweeps yet" icon={RefreshCw}>
            A preview shows what one would do, and changes nothing.
          </EmptyState>
        ) : (
          <Rows label="Sweeps">
            {rows.map((run) => (
              <RunRow key={run.id} run={run} />
            ))}
          </Rows>
        )}
        <Pagination
          page={page}
          pageSize={PAGE_SIZE}
          total={total}
          hrefFor={(target) => hrefWith('/admin/runs', { page: target })}
        />
      </Card>
    </>
  );
}
