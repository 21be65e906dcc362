import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { PageHeader } from '@/app/_components/page-header';
import { requireStaff } from '../../guards';
import { FollowAnchor } from './_parts/follow-anchor';
import { RecentChanges } from './_parts/recent-changes';
import { settingsPages } from './pages';

export const metadata: Metadata = { title: 'Settings' };

export default async function SettingsIndex(): Promise<ReactNode> {
  await requireStaff('admin');
  return (
    <>
      <PageHeader title="Settings" description="A saved change takes effect at once." />
      <FollowAnchor />
      <nav aria-label="Settings">
        <ul className="grid gap-2 sm:grid-cols-2 sm:gap-3 xl:grid-cols-3">
          {settingsPages.map(({ href, title, description, Icon }) => (
            <li
              key={href}
              className="relative flex gap-3 rounded-lg border border-line bg-surface p-3 shadow-xs hover:border-accent sm:p-4"
            >
              <Icon className="size-9 shrink-0 rounded-md bg-accent-soft p-2 text-accent-strong" />
              <div className="min-w-0">
                <Link href={href} prefetch={false} className="font-semibold after:absolute after:inset-0">
                  {title}
                </Link>
                <p className="text-muted">{description}</p>
              </div>
            </li>
          ))}
        </ul>
      </nav>
      <RecentChanges />
    </>
  );
}
