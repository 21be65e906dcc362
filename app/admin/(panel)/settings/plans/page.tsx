import { type ReactNode, Suspense } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { settings } from '@/lib/platform/settings';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { OldContractsCard } from './old-contracts-card';
import { PlansCard } from './plans-card';

export const metadata = metadataOf('plans');

export default async function PlansPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="plans">
      <Suspense>
        <OldContractsCard current={current} />
      </Suspense>
      <PlansCard current={current} />
    </SettingsPage>
  );
}
