import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageHeader } from '@/app/_components/page-header';
import { SETTINGS_PAGES, type SettingsPageName } from '../pages';

export const metadataOf = (name: SettingsPageName): Metadata => ({ title: SETTINGS_PAGES[name].title });

export function SettingsPage({ name, children }: { name: SettingsPageName; children: ReactNode }): ReactNode {
  const { title, description } = SETTINGS_PAGES[name];
  return (
    <div className="max-w-3xl space-y-5">
      <PageHeader
        title={title}
        description={description}
        back={{ href: '/admin/settings', label: 'Settings' }}
      />
      {children}
    </div>
  );
}
