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
import { orderOf } from '@/lib/staff/search/order';
import { LONGEST_SEARCH, parseSearch } from '@/lib/staff/search/params';
import { requireStaff } from '../../guards';
import { ExportLink } from './_list/export-link';
import { Filters } from './_list/filters';
import { EnrollButton, RetryAllButton } from './_list/list-actions';
import { isFiltered, listPath } from './_list/list-path';
import { MembersTable } from './_list/members-table';
import { Pager } from './_list/pager';

export const metadata: Metadata = { title: 'Members' };

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> };

export default async function MembersPage({ searchParams }: Props): Promise<ReactNode> {
  await requireStaff();
  const { search, params, ignored } = parseSearch(await searchParams);
  const [result, current] = await Promise.all([searchAttempts(search), settings()]);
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
        description="Everyone who has asked for the membership."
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
      {guide && (
        <Notice title={guide.title}>
          {guide.meaning} {guide.remedy}
        </Notice>
      )}
      {rows.length > 0 && isFiltered(params) && (
        <p className="-mt-2 mb-3 text-right">
          <Link href={listPath({})} className="link">
            Show everyone
          </Link>
        </p>
      )}
      <Card flush>
        {rows.length > 0 ? (
          <>
            <MembersTable rows={rows} params={params} order={orderOf(search)} />
            <Pager result={result} params={params} />
          </>
        ) : (
          <Nobody filtered={isFiltered(params)} />
        )}
      </Card>
    </>
  );
}

function Nobody({ filtered }: { filtered: boolean }): ReactNode {
  return filtered ? (
    <EmptyState
      title="Nobody matches"
      icon={SearchX}
      action={<LinkButton href={listPath({})}>Show everyone</LinkButton>}
    >
      Try fewer filters, or three letters or more of a name or email.
    </EmptyState>
  ) : (
    <EmptyState title="No members yet" icon={Users}>
      People appear here once they fill in the form, are enrolled at the desk or are imported.
    </EmptyState>
  );
}
