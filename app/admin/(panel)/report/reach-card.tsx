import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import type { Share } from '@/lib/staff/report/reach';
import { figure } from './figure';

const BARS = [
  { key: 'qualifying', label: 'Qualify', colour: 'bg-line-strong' },
  { key: 'invited', label: 'Invited', colour: 'bg-info' },
  { key: 'holding', label: 'Hold it', colour: 'bg-accent' },
] as const;

/** Each bar has its own label and figure, so the chart reads without colour, and aloud. */
export function ReachCard({ by, shares }: { by: 'club' | 'plan'; shares: Share[] }): ReactNode {
  const longest = Math.max(1, ...shares.flatMap(({ qualifying, holding }) => [qualifying, holding]));
  return (
    <Card title={`Today, by ${by}`}>
      {shares.length === 0 && <p className="text-muted">No clubs yet.</p>}
      <ul aria-label={`By ${by}`} className="space-y-3">
        {shares.map((share, place) => (
          <li key={place} className="break-inside-avoid">
            <h3 className="font-medium">{share.name}</h3>
            {BARS.map(({ key, label, colour }) => (
              <p key={key} className="grid grid-cols-[3.5rem_1fr_3.25rem] items-center gap-2 text-xs/5">
                <span className="text-muted">{label} </span>
                <span
                  className={`h-2.5 rounded-r-sm ${colour}`}
                  style={{ width: share[key] > 0 ? `max(2px, ${(100 * share[key]) / longest}%)` : 0 }}
                />
                <span className="text-right tabular-nums">{figure(share[key])}</span>
              </p>
            ))}
          </li>
        ))}
      </ul>
    </Card>
  );
}
