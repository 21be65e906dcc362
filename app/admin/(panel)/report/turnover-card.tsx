import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Table, Td, Th } from '@/app/_components/table';
import type { Report } from '@/lib/staff/report/report';
import { MONTHS_SHOWN } from '@/lib/staff/report/turnover';
import { readableMonth } from '@/lib/values/months';
import { figure } from './figure';
import { TurnoverChart } from './turnover-chart';

const KINDS = [
  { kind: 'gained', title: 'How it was gained' },
  { kind: 'lost', title: 'Why it was lost' },
] as const;

export function TurnoverCard({ report: { month, turnover } }: { report: Report }): ReactNode {
  return (
    <Card
      flush
      title="Gained and lost"
      description="Memberships gained are above the line, and those lost below it."
    >
      <div className="p-4">
        <TurnoverChart months={turnover.months} />
      </div>
      <div className="grid border-t border-line md:grid-cols-2 md:divide-x md:divide-line print:grid-cols-2">
        {KINDS.map(({ kind, title }) => {
          const reasons = turnover.reasons.filter((reason) => reason.kind === kind);
          return (
            <Table key={kind} label={title}>
              <thead>
                <tr>
                  <Th>{title}</Th>
                  <Th numeric>{readableMonth(month, { month: 'long' })}</Th>
                  <Th numeric>{MONTHS_SHOWN} months</Th>
                </tr>
              </thead>
              <tbody>
                {reasons.map(({ label, inMonth, inYear }) => (
                  <tr key={label}>
                    <Td>{label}</Td>
                    <Td numeric>{figure(inMonth)}</Td>
                    <Td numeric>{figure(inYear)}</Td>
                  </tr>
                ))}
                {reasons.length === 0 && (
                  <tr>
                    <Td colSpan={3} className="text-muted">
                      None was {kind}.
                    </Td>
                  </tr>
                )}
              </tbody>
            </Table>
          );
        })}
      </div>
    </Card>
  );
}
