import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import { RecoveryKey } from '@/app/admin/_backups/recovery-key';
import { requireStaff } from '@/app/admin/guards';
import { backupTrouble } from '@/lib/platform/backups/health';
import { config } from '@/lib/platform/config';
import { settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import type { Section } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { BackupList } from './backup-list';
import { OffSiteCard } from './off-site-card';

export const metadata = metadataOf('backups');

const KEEPING: Section = {
  title: 'How many are kept',
  inputs: [
    {
      key: 'backupKeep',
      kind: 'number',
      hint: 'Older ones are deleted, here and off site. An erased member stays in a backup until then.',
    },
  ],
};

export default async function BackupsPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const [current, trouble] = await Promise.all([settings(), backupTrouble()]);
  return (
    <SettingsPage name="backups">
      {trouble && (
        <Notice tone="danger" title={trouble.title}>
          {trouble.error && <p className="mb-1 wrap-anywhere">{trouble.error}</p>}
          <p>{trouble.remedy}</p>
        </Notice>
      )}
      <BackupList />
      <OffSiteCard />
      <Card title="Recovery key">
        {config().mode === 'live' ? (
          <RecoveryKey hidden />
        ) : (
          <p className="text-muted">A live bridge has a key that unlocks its backups. The demo needs none.</p>
        )}
      </Card>
      <SectionCard section={KEEPING} current={current} />
    </SettingsPage>
  );
}
