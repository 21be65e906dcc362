import { LogOut } from 'lucide-react';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Brand } from '@/app/_components/brand';
import { settings } from '@/lib/platform/settings';
import { LONGEST_SEARCH } from '@/lib/staff/search/params';
import { SETUP_PATH } from '@/lib/staff/setup/steps';
import { signOutAction } from '../(entry)/actions';
import { requireStaff } from '../guards';
import { Navigation } from './_shell/navigation';
import { PausedBanner } from './_shell/paused-banner';
import { SearchBox } from './_shell/search-box';

export default async function PanelLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const staff = await requireStaff();
  const { writesPaused, settingUp } = await settings();
  if (settingUp && staff.role === 'admin') redirect(SETUP_PATH);
  return (
    <div className="flex flex-1 flex-col lg:flex-row">
      <header className="border-b border-line bg-surface lg:w-52 lg:shrink-0 lg:border-r lg:border-b-0 print:hidden">
        <a href="#main" className="link sr-only focus:not-sr-only">
          Skip to content
        </a>
        <div className="grid grid-flow-dense grid-cols-[auto_minmax(0,1fr)] gap-2 p-2 lg:sticky lg:top-0 lg:flex lg:flex-col lg:gap-3 lg:p-3">
          <div className="flex px-2 lg:py-1.5">
            <Brand />
          </div>
          <Navigation admin={staff.role === 'admin'} />
          <div className="flex items-center justify-end gap-x-1 border-line lg:flex-col lg:items-start lg:gap-y-1.5 lg:border-t lg:pt-3">
            <p className="min-w-0 max-w-full text-xs lg:px-2.5" title={staff.email}>
              <span className="block truncate font-medium lg:text-sm">{staff.name}</span>
              <span className="hidden truncate text-muted lg:block">{staff.email}</span>
              <Link href="/admin/account" prefetch={false} className="link inline-block py-1">
                Your account
              </Link>
            </p>
            <ActionButton action={signOutAction} variant="quiet" size="sm">
              <LogOut />
              Sign out
            </ActionButton>
          </div>
        </div>
      </header>
      <main
        id="main"
        className="mx-auto w-full min-w-0 max-w-6xl space-y-5 outline-none px-4 pt-5 pb-16 lg:px-8 lg:pt-5"
      >
        <SearchBox longest={LONGEST_SEARCH} />
        {writesPaused && <PausedBanner />}
        {children}
      </main>
    </div>
  );
}
