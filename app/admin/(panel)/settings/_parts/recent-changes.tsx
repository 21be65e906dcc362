import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { listAuditTrail } from '@/lib/staff/overview/audit-trail';

const SHOWN = 10;

export async function RecentChanges(): Promise<ReactNode> {
  const { rows: events } = await listAuditTrail({ page: 1, perPage: SHOWN });
  if (events.length === 0) return null;
  return (
    <Card flush title="Recent changes">
      <ul className="divide-y divide-line">
        {events.map(({ id, message, actor, createdAt }) => (
          <li key={id} className="px-4 py-2.5">
            <p>{message}</p>
            <p className="text-xs text-muted">
              {actor} · <LocalTime value={createdAt} />
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
