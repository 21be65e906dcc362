import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { PageHeader } from '@/app/_components/page-header';

export default function PanelNotFound(): ReactNode {
  return (
    <>
      <PageHeader title="Page not found" />
      <Card>
        <EmptyState
          title="There is nothing at this address"
          icon={SearchX}
          action={<LinkButton href="/admin">Back to Home</LinkButton>}
        >
          Check that you copied the whole link. Old sweeps and imports are removed after a time.
        </EmptyState>
      </Card>
    </>
  );
}
