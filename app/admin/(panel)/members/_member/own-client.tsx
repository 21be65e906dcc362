'use client';

import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import { PendingButton } from '@/app/_components/pending-button';
import { Facts } from './panel';
import { useLiveClients } from './use-live-clients';

/** Shows `children`, which is what the bridge keeps, until staff ask to see the client itself. */
export function OwnClient({ url, children }: { url: string; children: ReactNode }): ReactNode {
  const { clients, error, pending, read } = useLiveClients(url, { atOnce: false });
  const client = clients?.[0];
  const fault = error ?? (clients?.length === 0 && 'Mindbody no longer has this client.');
  return (
    <Card
      title="In Mindbody"
      actions={
        <PendingButton size="sm" className="-my-1" pending={pending} onClick={read}>
          <Eye />
          Read it now
        </PendingButton>
      }
    >
      <div aria-live="polite" className="space-y-3">
        {fault && <Notice tone="warning">{fault}</Notice>}
        {client ? <Facts facts={[...client.facts, { label: 'Mindbody id', value: client.id }]} /> : children}
      </div>
    </Card>
  );
}
