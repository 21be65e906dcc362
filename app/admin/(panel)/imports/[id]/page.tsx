import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { LocalTime } from '@/app/_components/local-time';
import { PageHeader } from '@/app/_components/page-header';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { progressOf } from '@/lib/runs/roster/progress';
import { findImport, isFileKept, sourceOf } from '@/lib/runs/roster/run';
import { catchUp } from '@/lib/runs/roster/tidy';
import { rowId } from '@/lib/staff/runs-api/query';
import type { SearchParams } from '../../_shell/parameters';
import { StatusBadge } from '../status-badge';
import { ColumnsCard } from './columns-card';
import { Controls } from './controls';
import { ItemsCard } from './items-card';
import { Notices } from './notices';
import { ProgressCard } from './progress-card';

export const metadata: Metadata = { title: 'Import' };

type Props = { params: Promise<{ id: string }>; searchParams: Promise<SearchParams> };

export default async function ImportPage({ params, searchParams }: Props): Promise<ReactNode> {
  await requireStaff();
  const id = rowId.safeParse((await params).id).data ?? notFound();
  await catchUp(id);
  const run = (await findImport(id)) ?? notFound();
  const [current, progress, query] = await Promise.all([settings(), progressOf(run), searchParams]);
  const { started, file } = run.state;
  return (
    <>
      <PageHeader
        back={{ href: '/admin/imports', label: 'Imports' }}
        title={sourceOf(run, current)}
        badge={<StatusBadge run={run} />}
        description={
          <>
            {started ? 'Started' : 'Previewed'} by {started?.by ?? run.startedBy},{' '}
            <LocalTime value={started?.at ?? run.createdAt} />
          </>
        }
        actions={<Controls run={run} progress={progress} mayEmail={current.memberEmails} />}
      />
      <Notices run={run} progress={progress} />
      <ProgressCard run={run} progress={progress} />
      {file && !started && (
        <ColumnsCard run={run} file={file} clubs={current.clubs} canCorrect={await isFileKept(id)} />
      )}
      <ItemsCard run={run} counts={progress.counts} settings={current} query={query} />
      {(run.status === 'running' || Boolean(progress.counts.enrolling)) && (
        <AutoRefresh seconds={started ? 2 : 1} />
      )}
    </>
  );
}
