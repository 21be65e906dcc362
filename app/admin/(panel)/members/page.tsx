import { SearchX, Users } from 'lucide-react';
import type { Metadata } from 'next';
import Link from 'next/link';
import { type ReactNode, Suspense } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { guideFor } from '@/lib/members/problems';
import { memberPath } from '@/lib/platform/links';
import { clubName, settings } from '@/lib/platform/settings';
import { searchAttempts } from '@/lib/staff/search/attempts';
import { filterOf } from '@/lib/staff/search/filter';
import { findGymMembers } from '@/lib/staff/search/gym-members';
import { orderOf } from '@/lib/staff/search/order';
import { LONGEST_SEARCH, parseSearch } from '@/lib/staff/search/params';
import { requireStaff } from '../../guards';
import { ExportLink } from './_list/export-link';
import { Filters } from './_list/filters';
import { GymMembers } from './_list/gym-members';
import { EnrollButton, RetryAllButton } from './_list/list-actions';
import { isFiltered, listPath } from './_list/list-path';
import { MembersTable } from './_list/members-table';
import { Pager } from './_list/pager';
import { UnreadLists } from './_list/unread-lists';
import { LatestRetry } from './retries/progress';

export const metadata: Metadata = { title: 'Members' };

const ROWS_IN_SIGHT = 5;

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> };

export default async function MembersPage({ searchParams }: Props): Promise<ReactNode> {
  await requireStaff();
  const { search, params, ignored } = parseSearch(await searchParams);
  const [filter, current] = await Promise.all([filterOf(search), settings()]);
  const [result, atTheGym] = await Promise.all([
    searchAttempts(search, filter),
    findGymMembers(search.page ? null : filter.records, current),
  ]);
  const rows = result.rows.map((row) => ({
    ...row,
    clubName: clubName(current, row.club),
    href: memberPath(row.id),
  }));
  // A club that has left Settings still has members.
  const { club, problem } = search;
  const formerClubs =
    club && !current.clubs.some(({ number }) => number === club)
      ? [{ number: club, name: clubName(current, club) }]
      : [];
  const guide = problem && problem !== 'any' && rows.length > 0 ? guideFor(problem) : null;

  return (
    <>
      <PageHeader
        title="Members"
        description="Everyone who has asked for the membership. A search also finds gym members who have not."
        actions={
          <>
            <Suspense key={listPath(params)}>
              <RetryAllButton search={search} params={params} />
            </Suspense>
            {rows.length > 0 && <ExportLink params={params} />}
            <EnrollButton clubs={current.clubs} />
          </>
        }
      />
      {ignored.length > 0 && (
        <Notice tone="warning">
          Part of this page’s address made no sense and was ignored: {ignored.join(', ')}.
        </Notice>
      )}
      <Filters params={params} clubs={[...current.clubs, ...formerClubs]} longestSearch={LONGEST_SEARCH} />
      <LatestRetry />
      {guide && (
        <Notice title={guide.title}>
          {guide.meaning} {guide.remedy}
        </Notice>
      )}
      {rows.length > 0 && isFiltered(params) && (
        <p className="-mt-2 mb-3 flex flex-wrap justify-end gap-x-4">
          {atTheGym.rows.length > 0 && rows.length > ROWS_IN_SIGHT && (
            <a href="#gym-members" className="link mr-auto">
              More at the gym, with no request
            </a>
          )}
          <Link href={listPath({})} className="link">
            Show everyone
          </Link>
        </p>
      )}
      {rows.length > 0 && (
        <Card flush>
          <MembersTable rows={rows} params={params} order={orderOf(search)} />
          <Pager result={result} params={params} />
        </Card>
      )}
      <GymMembers found={atTheGym} settings={current} />
      {rows.length + atTheGym.rows.length === 0 && (
        <Card flush>
          <Nobody filtered={isFiltered(params)}>{search.q && <UnreadLists settings={current} />}</Nobody>
        </Card>
      )}
    </>
  );
}

function Nobody({ filtered, children }: { filtered: boolean; children: ReactNode }): ReactNode {
  return filtered ? (
    <EmptyState
      title="Nobody matches"
      icon={SearchX}
      action={<LinkButton href={listPath({})}>Show everyone</LinkButton>}
    >
      Try fewer filters, or three letters or more of a name or email. {children}
    </EmptyState>
  ) : (
    <EmptyState title="No members yet" icon={Users}>
      People appear here once they fill in the form, are enrolled at the desk or are imported.
    </EmptyState>
  );
}
