import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { DefinitionList } from '@/app/_components/definition-list';
import { PageHeader } from '@/app/_components/page-header';
import { requireStaff } from '@/app/admin/guards';
import { countNewEntries } from '@/lib/members/ledger/exports';
import { ledgerToday } from '@/lib/members/ledger/time-zone';
import { pageFrom, type SearchParams } from '../_shell/parameters';
import { exportNewEntriesAction } from './actions';
import { DateRangeForm } from './date-range-form';
import { PastExports } from './past-exports';

export const metadata: Metadata = { title: 'Ledger' };

export default async function LedgerPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requireStaff();
  const { bought, ended } = await countNewEntries();
  const today = await ledgerToday();
  return (
    <>
      <PageHeader
        title="Ledger"
        description="Every contract that the bridge bought or ended, for the gym’s and the studio’s accountants."
      />
      <div className="grid gap-5 xl:grid-cols-[2fr_3fr]">
        <Card title="Since the last export" description="Each entry goes into exactly one export.">
          <DefinitionList
            items={[
              ['Contracts bought', bought.toLocaleString('en-US')],
              ['Contracts ended', ended.toLocaleString('en-US')],
            ]}
          />
          <ActionButton action={exportNewEntriesAction} variant="primary" disabled={bought + ended === 0}>
            Make an export
          </ActionButton>
        </Card>
        <Card title="By date" description="In the studio’s time zone. This does not count as an export.">
          <DateRangeForm from={`${today.slice(0, 8)}01`} to={today} />
        </Card>
      </div>
      <PastExports page={pageFrom((await searchParams).page)} />
    </>
  );
}
