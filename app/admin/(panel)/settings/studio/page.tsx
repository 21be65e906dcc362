import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { AskingMindbody } from '../_parts/asking-mindbody';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { DefaultsCard } from './defaults-card';

export const metadata = metadataOf('studio');

export default async function StudioPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="studio">
      <SectionCard section={SECTIONS.studio} current={current} />
      <AskingMindbody>
        <DefaultsCard current={current} />
      </AskingMindbody>
    </SettingsPage>
  );
}
