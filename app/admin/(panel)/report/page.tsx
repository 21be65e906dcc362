import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { settings } from '@/lib/platform/settings';
import { buildReport, presentMonth } from '@/lib/staff/report/report';
import { MONTHS_SHOWN } from '@/lib/staff/report/turnover';
import { addMonths, readableMonth } from '@/lib/values/months';
import { requireStaff } from '../../guards';
import { SectionCard } from '../settings/_parts/section-card';
import type { Section } from '../settings/_parts/sections';
import { CostCard } from './cost-card';
import { Headlines } from './headlines';
import { PrintButton } from './print-button';
import { ReachCard } from './reach-card';
import { TurnoverCard } from './turnover-card';

export const metadata: Metadata = { title: 'Report' };

const PRICES_AND_EMAIL: Section = {
  title: 'Prices and the monthly email',
  inputs: [
    { key: 'abcCallPriceCents', kind: 'number', hint: 'In dollars, from your agreement with ABC.' },
    { key: 'mindbodyCallPriceCents', kind: 'number', hint: 'In dollars. At $0.002 a call, enter 2.00.' },
    { key: 'monthlyReport', kind: 'switch', hint: 'Sums up the month, on the first day of the next.' },
    { key: 'reportRecipients', kind: 'emails', hint: 'With none, it goes to those who get the alerts.' },
  ],
};

type Props = { searchParams: Promise<{ month?: string | string[] }> };

export default async function ReportPage({ searchParams }: Props): Promise<ReactNode> {
  const staff = await requireStaff();
  const [{ month: asked }, current, present] = await Promise.all([searchParams, settings(), presentMonth()]);
  // The calls of older months have been pruned.
  const months = Array.from({ length: MONTHS_SHOWN + 1 }, (_, ago) => addMonths(present, -ago));
  const month = months.find((one) => one === asked) ?? present;
  const report = await buildReport(month, current);
  const { byClub, byPlan, unreadClubs } = report.reach;

  const step = (by: number, label: string): ReactNode =>
    months.includes(addMonths(month, by)) && (
      <LinkButton href={`/admin/report?month=${addMonths(month, by)}`}>{label}</LinkButton>
    );
  return (
    <>
      <PageHeader
        title={`Report for ${readableMonth(month)}`}
        description={
          <>
            {current.gymName && `${current.gymName}. `}The free membership at {current.studioName}, as of{' '}
            <LocalTime value={new Date()} format="date" />.
          </>
        }
        actions={
          <div className="flex flex-wrap gap-2 print:hidden">
            {step(-1, 'Previous month')}
            {step(1, 'Next month')}
            <PrintButton />
          </div>
        }
      />
      {asked !== undefined && asked !== month && (
        <Notice tone="warning" title="There is no report for that month">
          Reports go back to {readableMonth(addMonths(present, -MONTHS_SHOWN))}. This is the present month’s.
        </Notice>
      )}
      {unreadClubs.length > 0 && (
        <Notice tone="info" title={`Not counted yet: who qualifies at ${unreadClubs.join(', ')}`}>
          They are counted once a sync has read the club’s members from ABC.
        </Notice>
      )}
      <div className="space-y-5 [print-color-adjust:exact] print:-mb-16 print:space-y-3 print:[&_td]:py-1 print:[zoom:0.75] print:[&_section]:break-inside-avoid print:[&_section]:shadow-none">
        <Headlines report={report} />
        <div className="grid gap-5 md:grid-cols-2 print:grid-cols-2 print:gap-3">
          <ReachCard by="club" shares={byClub} />
          <ReachCard by="plan" shares={byPlan} />
        </div>
        <TurnoverCard report={report} />
        <CostCard report={report} />
      </div>
      {staff.role === 'admin' && (
        <div className="print:hidden">
          <SectionCard section={PRICES_AND_EMAIL} current={current} />
        </div>
      )}
    </>
  );
}
