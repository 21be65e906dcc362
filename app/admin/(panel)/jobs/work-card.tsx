import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Pagination } from '@/app/_components/pagination';
import { clubName, type Settings } from '@/lib/platform/settings';
import { countWork, listFailedWork, listOwedWork, WORK_STATES } from '@/lib/staff/overview/work';
import { LinkTabs } from '../_shell/link-tabs';
import { Rows } from '../_shell/rows';
import { jobsHref, type View } from './view';
import { FailedRow, OwedRow } from './work-rows';

const PER_PAGE = 20;
const LABELS = { waiting: 'Waiting', running: 'Running', failed: 'Failed' };
const WHEN_EMPTY = {
  waiting: 'Nothing is waiting.',
  running: 'Nothing is running.',
  failed: 'Nothing has failed.',
};

export async function WorkCard({ view, current }: { view: View; current: Settings }): Promise<ReactNode> {
  const { show, page } = view;
  const [counts, rows] = await Promise.all([countWork(), rowsFor(view, current)]);
  const tabs = WORK_STATES.map((state) => ({
    href: jobsHref(view, { show: state, page: 1 }),
    label: LABELS[state],
    count: counts[state],
    current: state === show,
  }));
  return (
    <Card flush title="Work for members" actions={<LinkTabs label="Work" tabs={tabs} />}>
      {counts[show] === 0 ? (
        <p className="px-4 py-3 text-muted">{WHEN_EMPTY[show]}</p>
      ) : (
        <Rows label={LABELS[show]}>{rows}</Rows>
      )}
      <Pagination
        label="Pages of work"
        page={page}
        pageSize={PER_PAGE}
        total={counts[show]}
        hrefFor={(target) => jobsHref(view, { page: target })}
      />
    </Card>
  );
}

async function rowsFor({ show, page }: View, current: Settings): Promise<ReactNode[]> {
  const paging = { page, perPage: PER_PAGE };
  if (show === 'failed')
    return (await listFailedWork(paging)).map((work) => (
      <FailedRow key={work.attemptId} work={work} club={clubName(current, work.club)} />
    ));
  return (await listOwedWork(show, paging)).map((work) => (
    <OwedRow
      key={`${work.attemptId} ${work.kind}`}
      work={work}
      club={clubName(current, work.club)}
      running={show === 'running'}
    />
  ));
}
