import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { PlansCard } from './plans-card';

export const metadata = metadataOf('plans');

export default async function PlansPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="plans">
      <PlansCard current={current} />
    </SettingsPage>
  );
}
