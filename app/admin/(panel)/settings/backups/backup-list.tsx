import { DatabaseBackup, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Badge } from '@/app/_components/badge';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { LocalTime } from '@/app/_components/local-time';
import { type Listed, listBackups } from '@/lib/platform/backups/catalog';
import type { Reason } from '@/lib/platform/backups/names';
import { isBackingUp } from '@/lib/platform/backups/request';
import { backUpNowAction } from './actions';

const REASONS: Record<Reason, string> = {
  first: 'At first start',
  daily: 'Daily',
  upgrade: 'Before an upgrade',
  manual: 'Asked for',
};

export async function BackupList(): Promise<ReactNode> {
  // In this order, or a backup that ends between the two would be missed by the page and by its refresh.
  const working = await isBackingUp();
  const backups = await listBackups();
  return (
    <Card
      flush
      title="Kept backups"
      description={
        <span role="status">{working ? 'Backing up…' : 'Each was read back once it was written.'}</span>
      }
      actions={
        <ActionButton action={backUpNowAction} variant="primary">
          Back up now
        </ActionButton>
      }
    >
      {working && <AutoRefresh seconds={1} />}
      {backups.length === 0 ? (
        <EmptyState title="No backup yet" icon={DatabaseBackup}>
          The first is made when the worker starts.
        </EmptyState>
      ) : (
        <ul aria-label="Backups" className="divide-y divide-line">
          {backups.map((backup) => (
            <Row key={backup.name} backup={backup} />
          ))}
        </ul>
      )}
      <p className="border-t border-line bg-canvas px-4 py-3 text-muted">
        <a
          href="/admin/api/backups/fresh"
          download
          className="font-medium text-accent underline underline-offset-2"
        >
          Download a fresh backup
        </a>{' '}
        to move the bridge. Backups hold members’ data: keep them private.
      </p>
    </Card>
  );
}

function Row({
  backup: { name, createdAt, reason, bytes, here, copied, host },
}: {
  backup: Listed;
}): ReactNode {
  return (
    <li className="flex items-center justify-between gap-3 px-4 py-2.5">
      <div className="min-w-0">
        <p id={name} className="font-medium">
          <LocalTime value={createdAt} format="datetime" />
        </p>
        <p className="flex flex-wrap items-center gap-x-2 text-muted">
          {REASONS[reason]}, {sizeOf(bytes)}
          {copied && <Badge tone="success">Copied off site</Badge>}
          {host === null && <Badge>From an earlier database</Badge>}
        </p>
      </div>
      {here || copied ? (
        <LinkButton href={`/admin/api/backups/${name}`} download size="sm" aria-describedby={name}>
          <Download />
          Download
        </LinkButton>
      ) : (
        <p className="text-right text-xs text-muted wrap-anywhere">Not on this machine. Made on {host}.</p>
      )}
    </li>
  );
}

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
