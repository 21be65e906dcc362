import { LogOut } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Brand } from '@/app/_components/brand';
import { signOutAction } from '../(entry)/actions';

export const metadata: Metadata = { title: 'Set-up' };

export default function SetupLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mx-auto w-full max-w-5xl space-y-6 px-4 pt-4 pb-16 md:space-y-10 md:pt-8">
      <header className="flex items-center justify-between">
        <Brand />
        <ActionButton action={signOutAction} variant="quiet" size="sm">
          <LogOut />
          Sign out
        </ActionButton>
      </header>
      {children}
    </div>
  );
}
