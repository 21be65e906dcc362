import type { ReactNode } from 'react';
import type { Report } from '@/lib/staff/report/report';
import { readableMonth } from '@/lib/values/months';
import { figure } from './figure';

export function Headlines({ report: { month, reach, turnover } }: { report: Report }): ReactNode {
  const { qualifying, invited, holding } = reach.total;
  const { gained, lost } = turnover;
  const isComparable = reach.unreadClubs.length === 0 && qualifying > 0 && holding <= qualifying;
  const tiles = [
    ['Qualify today', figure(qualifying), 'Whether or not they asked'],
    ['Were invited', figure(invited), 'Of those who qualify'],
    [
      'Hold it today',
      figure(holding),
      isComparable
        ? `${Math.round((100 * holding) / qualifying)} for every 100 who qualify`
        : 'One for each person',
    ],
    [
      `Change in ${readableMonth(month, { month: 'long' })}`,
      (gained - lost).toLocaleString('en-US', { signDisplay: 'exceptZero' }),
      `${figure(gained)} gained, ${figure(lost)} lost`,
    ],
  ];
  return (
    <ul aria-label="In short" className="grid grid-cols-2 gap-3 md:grid-cols-4 print:grid-cols-4">
      {tiles.map(([name, value, detail]) => (
        <li key={name} className="min-w-0 rounded-lg border border-line bg-surface px-4 py-3">
          <p className="font-medium">{name}</p>
          <p className="text-2xl font-semibold tabular-nums">{value}</p>
          <p className="text-xs text-muted">{detail}</p>
        </li>
      ))}
    </ul>
  );
}
