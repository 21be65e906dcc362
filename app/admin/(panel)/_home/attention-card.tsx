import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import type { Concern } from '@/lib/staff/overview/concern';

const MARKS = {
  danger: <CircleAlert role="img" aria-label="Failed" className="h-5 w-4 shrink-0 text-danger" />,
  warning: <TriangleAlert role="img" aria-label="Waiting" className="h-5 w-4 shrink-0 text-warning" />,
};

export function AttentionCard({ concerns, admin }: { concerns: Concern[]; admin: boolean }): ReactNode {
  if (concerns.length === 0)
    return (
      <Notice tone="success" title="Nothing needs attention">
        Nothing has failed, and nobody is waiting for a decision.
      </Notice>
    );
  return (
    <Card flush title="Needs attention">
      <ul aria-label="Needs attention" className="divide-y divide-line">
        {concerns.map(({ key, tone, title, amount, meaning, remedy, link }) => (
          <li key={key} className="flex gap-2.5 px-4 py-3">
            {MARKS[tone]}
            <div className="flex min-w-0 flex-1 flex-wrap items-start gap-x-6 gap-y-2">
              <div className="min-w-0 flex-1 basis-72 space-y-0.5">
                <div className="flex flex-wrap items-center gap-x-2">
                  <h3 className="min-w-0 font-semibold">{title}</h3>
                  {amount && <Badge tone={tone}>{amount}</Badge>}
                </div>
                <p className="text-muted">{meaning}</p>
                <p>
                  <strong className="font-semibold">What to do:</strong> {remedy}
                </p>
              </div>
              {link && (admin || !link.adminsOnly) && (
                <LinkButton size="sm" href={link.href} aria-label={`${link.label}: ${title}`}>
                  {link.label}
                </LinkButton>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
