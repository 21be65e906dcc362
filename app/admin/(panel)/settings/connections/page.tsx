import type { ReactNode } from 'react';
import { requireStaff } from '@/app/admin/guards';
import { metadataOf, SettingsPage } from '../_parts/settings-page';
import { ConnectionCards } from './connection-cards';
import { Connections } from './connections';

export const metadata = metadataOf('connections');

export default async function ConnectionsPage(): Promise<ReactNode> {
  await requireStaff('admin');
  return (
    <SettingsPage name="connections">
      <Connections />
      <ConnectionCards />
    </SettingsPage>
  );
}
