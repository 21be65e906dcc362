import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { enrollmentsOverTime, PERIODS, type Period, totalEnrolled } from '@/lib/staff/overview/figures';
import { plural } from '@/lib/values/text';
import { LinkTabs } from '../_shell/link-tabs';
import { BarChart } from './bar-chart';

const span = (period: Period): string => plural(PERIODS[period], period);

export async function EnrollmentsCard({ period }: { period: Period }): Promise<ReactNode> {
  const bars = await enrollmentsOverTime(period);
  const total = totalEnrolled(bars);
  const tabs = (Object.keys(PERIODS) as Period[]).map((each) => ({
    href: `/admin?by=${each}`,
    label: span(each),
    current: each === period,
  }));
  return (
    <Card
      title="Enrollments"
      description={`${total.toLocaleString('en-US')} in the last ${span(period)}`}
      actions={<LinkTabs label="Chart period" tabs={tabs} />}
    >
      <BarChart
        label={`Enrollments by ${period}`}
        bars={bars.map(({ startsOn, enrolled }) => ({ ...namesOf(startsOn, period), value: enrolled }))}
      />
    </Card>
  );
}

function namesOf(startsOn: string, period: Period): { name: string; tick: string } {
  const format = (parts: Intl.DateTimeFormatOptions): string =>
    new Date(startsOn).toLocaleDateString('en-US', { timeZone: 'UTC', ...parts });
  if (period === 'month')
    return { name: format({ month: 'long', year: 'numeric' }), tick: format({ month: 'short' }) };
  const day = format({ month: 'short', day: 'numeric' });
  return { name: period === 'week' ? `Week of ${day}` : day, tick: day };
}
