import { Pause } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { PageHeader } from '@/app/_components/page-header';
import { settings } from '@/lib/platform/settings';
import { WORK_STATES } from '@/lib/staff/overview/work';
import { requireStaff } from '../../guards';
import { pageFrom, type SearchParams } from '../_shell/parameters';
import { pauseWritesAction } from '../_shell/pause-actions';
import { AuditCard } from './audit-card';
import { MailCard } from './mail-card';
import { RunsCard } from './runs-card';
import type { View } from './view';
import { WorkCard } from './work-card';
import { WorkersCard } from './workers-card';

export const metadata: Metadata = { title: 'Jobs' };

const pausing = {
  title: 'Pause all changes to Mindbody?',
  body: 'Requests are still taken and checked, but no membership is added or ended until someone resumes. Nothing is lost.',
};

export default async function JobsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  await requireStaff();
  const [query, current] = await Promise.all([props.searchParams, settings()]);
  const view: View = {
    show: WORK_STATES.find((state) => state === query.show) ?? 'waiting',
    page: pageFrom(query.page),
    mail: pageFrom(query.mail),
    audit: pageFrom(query.audit),
  };
  return (
    <>
      <AutoRefresh seconds={3} />
      <PageHeader
        title="Jobs"
        description="What the bridge is doing in the background."
        actions={
          !current.writesPaused && (
            <ActionButton action={pauseWritesAction} confirm={pausing}>
              <Pause />
              Pause changes to Mindbody
            </ActionButton>
          )
        }
      />
      <WorkCard view={view} current={current} />
      <RunsCard />
      <MailCard view={view} />
      <WorkersCard />
      <AuditCard view={view} />
    </>
  );
}
