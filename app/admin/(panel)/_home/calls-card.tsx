import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { callsThisMonth } from '@/lib/staff/overview/figures';
import { VENDOR_NAMES } from '@/lib/vendors/upstream/vendor';

export async function CallsCard(): Promise<ReactNode> {
  const calls = await callsThisMonth();
  return (
    <Card title="Billed calls this month">
      <dl className="grid grid-cols-2 gap-4">
        {(['abc', 'mindbody'] as const).map((vendor) => (
          <div key={vendor}>
            <dt className="text-muted">{VENDOR_NAMES[vendor]}</dt>
            <dd className="text-xl font-semibold tabular-nums">{calls[vendor].toLocaleString('en-US')}</dd>
          </div>
        ))}
      </dl>
      <p className="text-xs text-muted">Every call since the 1st. A vendor’s billing month may differ.</p>
    </Card>
  );
}
