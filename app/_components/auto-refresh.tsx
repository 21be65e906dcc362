'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useTransition } from 'react';

/** Reloads the page's data while it is rendered, except in a hidden tab or behind an open dialog. */
export function AutoRefresh({ seconds = 5 }: { seconds?: number }): null {
  const router = useRouter();
  const [refreshing, startTransition] = useTransition();
  useEffect(() => {
    // The wait starts when the last refresh has ended, so a slow server is never asked twice at once.
    if (refreshing) return;
    const timer = setInterval(() => {
      if (document.hidden || !navigator.onLine || document.querySelector('dialog[open]')) return;
      startTransition(() => router.refresh());
    }, seconds * 1000);
    return () => clearInterval(timer);
  }, [router, seconds, refreshing]);
  return null;
}
