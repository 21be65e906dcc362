import { Lock } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { PageHeader } from '@/app/_components/page-header';
import { requireStaff } from '../../guards';

export const metadata: Metadata = { title: 'Admins only' };

export default async function AdminsOnlyPage(): Promise<ReactNode> {
  await requireStaff();
  return (
    <>
      <PageHeader title="Admins only" />
      <Card>
        <EmptyState
          icon={Lock}
          title="That page is for admins"
          action={<LinkButton href="/admin">Back to Home</LinkButton>}
        >
          Ask an admin to make the change, or to make you an admin.
        </EmptyState>
      </Card>
    </>
  );
}
