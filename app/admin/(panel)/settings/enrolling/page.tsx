import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';

export const metadata = metadataOf('enrolling');

export default async function EnrollingPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="enrolling">
      <SectionCard section={SECTIONS.enrolling} current={current} />
    </SettingsPage>
  );
}
