'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { useHydrated } from '@/app/_components/use-hydrated';
import type { SearchParams } from '@/lib/staff/search/params';
import { listPath, viewerZone } from './list-path';

export function ExportLink({ params }: { params: SearchParams }): ReactNode {
  // The file's times are the viewer's, unless another zone would change which days the filter covers.
  const tz = useHydrated() && !params.from && !params.to ? viewerZone() : params.tz;
  return (
    <LinkButton download href={listPath({ ...params, tz, page: '' }, '/admin/api/members/export')}>
      <Download />
      <span>
        Export<span className="max-sm:sr-only"> CSV</span>
      </span>
    </LinkButton>
  );
}
