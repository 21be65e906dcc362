import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Table, Td, Th } from '@/app/_components/table';
import type { Report } from '@/lib/staff/report/report';
import { formatCents } from '@/lib/values/money';
import { readableMonth } from '@/lib/values/months';
import { figure } from './figure';

export function CostCard({ report: { month, bills, costCents } }: { report: Report }): ReactNode {
  const cost = (cents: number | null): string => (cents === null ? '–' : formatCents(cents));
  return (
    <Card
      flush
      title={`Vendor calls in ${readableMonth(month, { month: 'long' })}`}
      description="Failed calls count too. The cost is an estimate: a vendor’s billing month and free allowance may differ."
    >
      <Table label="Vendor calls">
        <thead>
          <tr>
            <Th>Vendor</Th>
            <Th numeric>Calls</Th>
            <Th numeric>Per 1,000</Th>
            <Th numeric>Cost</Th>
          </tr>
        </thead>
        <tbody>
          {bills.map((bill) => (
            <tr key={bill.vendor}>
              <Td>{bill.vendor}</Td>
              <Td numeric>{figure(bill.calls)}</Td>
              <Td numeric>{bill.priceCents > 0 ? formatCents(bill.priceCents) : 'Not set'}</Td>
              <Td numeric>{cost(bill.costCents)}</Td>
            </tr>
          ))}
          <tr className="font-semibold">
            <Td>Total</Td>
            <Td numeric>{figure(bills.reduce((sum, { calls }) => sum + calls, 0))}</Td>
            <Td />
            <Td numeric>{cost(costCents)}</Td>
          </tr>
        </tbody>
      </Table>
    </Card>
  );
}
