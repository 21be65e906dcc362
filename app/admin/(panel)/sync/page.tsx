import { ArrowDownUp } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { PageHeader } from '@/app/_components/page-header';
import { type Settings, settings } from '@/lib/platform/settings';
import { syncStatus } from '@/lib/staff/sync/status';
import { plural } from '@/lib/values/text';
import { requireStaff } from '../../guards';
import { syncNowAction } from './actions';
import { ClubCard } from './club-card';

export const metadata: Metadata = { title: 'Sync' };

const NEWCOMERS: Record<Settings['enrollMode'], string> = {
  form: 'Someone who begins to qualify is listed here, and must ask.',
  invite: 'Someone who begins to qualify is invited by email.',
  automatic: 'Someone who begins to qualify is enrolled.',
};

export default async function SyncPage(): Promise<ReactNode> {
  const { role } = await requireStaff();
  const current = await settings();
  const { clubs, isUnderWay } = await syncStatus(current);
  const { syncIntervalMinutes: minutes, enrollMode } = current;
  return (
    <>
      <AutoRefresh seconds={isUnderWay || clubs.some(({ counts }) => counts.queued > 0) ? 3 : 30} />
      <PageHeader
        title="Sync"
        description={`The bridge reads ${minutes > 0 ? `ABC’s changes every ${plural(minutes, 'minute')}, and everything` : 'everything in ABC'} each night. ${NEWCOMERS[enrollMode]}`}
        actions={
          <ActionButton action={syncNowAction} variant="primary">
            <ArrowDownUp />
            {isUnderWay ? 'Syncing…' : 'Sync now'}
          </ActionButton>
        }
      />
      {clubs.length === 0 && (
        <Card flush>
          <EmptyState title="No clubs yet" icon={ArrowDownUp}>
            An admin adds them in Settings.
          </EmptyState>
        </Card>
      )}
      {clubs.map((club) => (
        <ClubCard key={club.number} club={club} admin={role === 'admin'} />
      ))}
    </>
  );
}
