import type { ReactNode } from 'react';
import type { MonthTurnover } from '@/lib/staff/report/turnover';
import { readableMonth } from '@/lib/values/months';
import { figure } from './figure';

const HEIGHT_REM = 9;

/** Gains rise from the line and losses hang from it, on one scale. A screen reader reads it as a list. */
export function TurnoverChart({ months }: { months: MonthTurnover[] }): ReactNode {
  const above = Math.max(1, ...months.map(({ gained }) => gained));
  const below = Math.max(...months.map(({ lost }) => lost));
  const height = (count: number): string => `${(HEIGHT_REM * count) / (above + below)}rem`;
  const bar = (count: number, look: string, labelAt: string): ReactNode =>
    count > 0 && (
      <div className={`relative min-h-0.5 w-3/4 max-w-12 ${look}`} style={{ height: height(count) }}>
        <span className={`absolute left-1/2 -translate-x-1/2 whitespace-nowrap py-0.5 ${labelAt}`}>
          {count.toLocaleString('en-US', { notation: 'compact' })}
        </span>
      </div>
    );
  return (
    <ol aria-label="Gained and lost by month" className="flex pt-5 text-xs text-muted tabular-nums">
      {months.map(({ month, gained, lost }) => (
        <li key={month} className="relative min-w-0 flex-1">
          <span className="sr-only">{`${readableMonth(month)}: ${figure(gained)} gained, ${figure(lost)} lost`}</span>
          <div aria-hidden>
            <div className="flex items-end justify-center" style={{ height: height(above) }}>
              {bar(gained, 'rounded-t-sm bg-accent', 'bottom-full')}
            </div>
            <div
              className="box-content flex justify-center border-t border-line-strong pb-6"
              style={{ height: height(below) }}
            >
              {bar(lost, 'rounded-b-sm bg-danger', 'top-full')}
            </div>
            <p className="text-center max-sm:text-[0.625rem]">{readableMonth(month, { month: 'short' })}</p>
          </div>
        </li>
      ))}
    </ol>
  );
}
