import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { runPath } from '@/lib/platform/links';
import { lastSweep } from '@/lib/runs/engine/list';
import { NextSweep } from '../runs/next-sweep';
import { RunBadges } from '../runs/run-badges';

export async function SweepCard(): Promise<ReactNode> {
  const last = await lastSweep();
  return (
    <Card title="Next sweep">
      <p className="text-xl font-semibold">
        <NextSweep />
      </p>
      {last ? (
        <div className="space-y-1.5">
          <p className="text-muted">
            The last was{' '}
            <Link className="link" prefetch={false} href={runPath(last)}>
              sweep {last.id}
            </Link>
            , on <LocalTime value={last.createdAt} format="date" />.
          </p>
          <RunBadges run={last} />
        </div>
      ) : (
        <p className="text-muted">A sweep ends the memberships of those who no longer qualify.</p>
      )}
    </Card>
  );
}
