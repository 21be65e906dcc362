import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { Branded } from '@/app/_components/branded';
import { brandOf } from '@/lib/members/brand';
import { settings } from '@/lib/platform/settings';
import { unlessDown } from './_parts/unavailable';

// Members know the studio, not the bridge, so its name stays out of their tabs.
export const metadata: Metadata = { title: { absolute: 'Free membership', template: '%s' } };

const LARGE_TYPE = 'text-base [&_.control]:min-h-12 [&_.control]:text-base';

export default async function MemberLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await connection();
  const current = await unlessDown(settings());
  if (!current) return <div className={LARGE_TYPE}>{children}</div>;
  return (
    <Branded
      brand={brandOf(current)}
      className={`${LARGE_TYPE} sm:[&>header]:pt-14 has-[>header]:[&_main]:pt-5`}
    >
      {children}
    </Branded>
  );
}
