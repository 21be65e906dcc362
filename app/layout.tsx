import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { config } from '@/lib/platform/config';
import { Toasts } from './_components/toasts';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Gym Bridge', template: '%s · Gym Bridge' },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Every page is rendered per request: each needs its own CSP nonce, and the build has no configuration.
  await connection();
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        {config().mode === 'demo' && (
          <aside aria-label="Demo" className="bg-warning-soft px-4 py-1.5 text-center text-xs text-warning">
            This is a demo with invented members.{' '}
            <a href="/demo" className="font-medium underline underline-offset-2">
              See what to try
            </a>
          </aside>
        )}
        {children}
        <Toasts />
      </body>
    </html>
  );
}
