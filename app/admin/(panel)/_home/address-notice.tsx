'use client';

import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Notice } from '@/app/_components/notice';
import { useHydrated } from '@/app/_components/use-hydrated';

/** A restored bridge keeps its old address. Only the browser knows for sure where it is, since a proxy may rewrite the host. */
export function AddressNotice({ address }: { address: string }): ReactNode {
  if (!useHydrated() || address === location.origin) return null;
  return (
    <Notice
      tone="warning"
      title="Links in emails lead to another address"
      actions={
        <LinkButton size="sm" href="/admin/settings/connections">
          Open Connections
        </LinkButton>
      }
    >
      They start with {address}, and you are at {location.origin}. If the bridge has moved, change its public
      address.
    </Notice>
  );
}
