import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { sendTestEmailAction } from '../actions';

export const metadata = metadataOf('alerts');

export default async function AlertsPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="alerts">
      <SectionCard
        section={SECTIONS.alerts}
        current={current}
        actions={<ActionButton action={sendTestEmailAction}>Send a test email</ActionButton>}
      />
    </SettingsPage>
  );
}
