import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { ClubEditor } from './club-editor';

export const metadata = metadataOf('clubs');

export default async function ClubsPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="clubs">
      <ClubEditor current={current} />
    </SettingsPage>
  );
}
