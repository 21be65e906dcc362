import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { plural } from '@/lib/values/text';
import { LongList } from './long-list';
import type { SandboxState } from './sandbox-state';

export function MindbodyCard({
  clients,
  clientCount,
}: Pick<SandboxState, 'clients' | 'clientCount'>): ReactNode {
  const item = ({
    id,
    name,
    email,
    active,
    passwordResets,
    contracts,
  }: (typeof clients)[number]): ReactNode => (
    <li key={id} className="space-y-0.5 px-4 py-2.5">
      <p className="flex flex-wrap items-center gap-x-3">
        <span className="min-w-0 font-medium">{name}</span>
        <span className="min-w-0 text-muted">{email}</span>
        {!active && <Badge tone="warning">Inactive</Badge>}
        {passwordResets > 0 && <Badge>{plural(passwordResets, 'password email')}</Badge>}
      </p>
      {contracts.length === 0 && <p className="text-muted">No contract</p>}
      {contracts.map((row) => (
        <p key={row.id} className="text-xs tabular-nums">
          {row.name}, {row.startDate ?? 'no start'} to {row.endDate ?? 'no end'}{' '}
          {row.terminationDate && <Badge tone="danger">Terminated {row.terminationDate}</Badge>}
        </p>
      ))}
    </li>
  );
  return (
    <Card
      title="In Mindbody"
      description={`${plural(clientCount, 'client')}, newest first. One purchase makes two contract rows.`}
      flush
    >
      {clients.length === 0 && <EmptyState title="No clients yet">Enroll a member to add one.</EmptyState>}
      <LongList items={clients.map(item)} />
    </Card>
  );
}
