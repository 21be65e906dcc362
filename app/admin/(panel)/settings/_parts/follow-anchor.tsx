'use client';

import { useRouter } from 'next/navigation';
import { useEffect } from 'react';
import { settingsPages } from '../pages';

/** Sends a link to a part of Settings on to that part's page. The server never sees the anchor. */
export function FollowAnchor(): null {
  const router = useRouter();
  useEffect(() => {
    const page = settingsPages.find(({ anchors }) => anchors.includes(location.hash.slice(1)));
    if (page) router.replace(page.href);
  }, [router]);
  return null;
}
