import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { db } from '@/lib/db';

const SHOWN = 10;

export async function RecentChanges(): Promise<ReactNode> {
  const events = await db().event.findMany({
    where: { attemptId: null },
    orderBy: { id: 'desc' },
    take: SHOWN,
  });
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
