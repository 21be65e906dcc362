import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { BrandCards } from './brand-cards';

export const metadata = metadataOf('members');

export default async function MembersSeePage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="members">
      <BrandCards current={current} />
      <SectionCard section={SECTIONS.members} current={current} />
    </SettingsPage>
  );
}
