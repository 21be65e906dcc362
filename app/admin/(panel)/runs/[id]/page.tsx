import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { runPath } from '@/lib/platform/links';
import { clubName, settings } from '@/lib/platform/settings';
import { countOutcomesByClub, findCountedRun } from '@/lib/runs/engine/list';
import { rowId } from '@/lib/staff/runs-api/query';
import { requireStaff } from '../../../guards';
import type { SearchParams } from '../../_shell/parameters';
import { RunBadges } from '../run-badges';
import { runTitle, starterOf } from '../wording';
import { FailuresNotice } from './failures-notice';
import { HoldNotice } from './hold-notice';
import { ItemsCard } from './items-card';
import { Progress } from './progress';

export const metadata: Metadata = { title: 'Sweep' };

type Props = { params: Promise<{ id: string }>; searchParams: Promise<SearchParams> };

export default async function RunPage({ params, searchParams }: Props): Promise<ReactNode> {
  const admin = (await requireStaff()).role === 'admin';
  const id = rowId.safeParse((await params).id).data;
  const run = id && (await findCountedRun(id));
  if (!run) notFound();
  if (run.kind === 'roster' || run.kind === 'retry') redirect(runPath(run));

  const [byClub, current] = await Promise.all([countOutcomesByClub(run.id), settings()]);
  const clubs = [...byClub].map(([number, outcomes]) => ({
    number,
    name: clubName(current, number),
    outcomes,
  }));
  const mayRetry = admin || run.kind !== 'ending';
  return (
    <>
      {run.status !== 'finished' && <AutoRefresh seconds={run.status === 'running' ? 1 : 10} />}
      <PageHeader
        back={{ href: '/admin/runs', label: 'Sweeps' }}
        title={runTitle(run)}
        badge={<RunBadges run={run} />}
        description={
          <>
            Started <LocalTime value={run.createdAt} format="datetime" />, {starterOf(run)}.
            {run.finishedAt && (
              <>
                {' '}
                Finished <LocalTime value={run.finishedAt} format="datetime" />.
              </>
            )}
          </>
        }
      />
      {run.dryRun && (
        <Notice title="A preview changes nothing">It shows what a sweep would have done at that time.</Notice>
      )}
      {run.status === 'running' && <Progress run={run} />}
      <FailuresNotice run={run} mayRetry={mayRetry} />
      {!run.dryRun &&
        clubs.map((club) => <HoldNotice key={club.number} run={run} club={club} admin={admin} />)}
      <ItemsCard run={run} clubs={clubs} mayRetry={mayRetry} query={await searchParams} />
    </>
  );
}
