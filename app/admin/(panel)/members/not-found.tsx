import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { PageHeader } from '@/app/_components/page-header';
import { listPath } from './_list/list-path';

export default function MemberNotFound(): ReactNode {
  return (
    <>
      <PageHeader title="Member not found" />
      <Card>
        <EmptyState
          title="There is no such record"
          icon={SearchX}
          action={<LinkButton href={listPath({})}>Search the members</LinkButton>}
        >
          It may have been merged with another of theirs, or removed some time after it ended.
        </EmptyState>
      </Card>
    </>
  );
}
