import type { Metadata } from 'next';
import type { ReactNode } from 'react';

// Members know the studio, not the bridge, so its name stays out of their tabs.
export const metadata: Metadata = { title: { absolute: 'Free membership', template: '%s' } };

export default function MemberLayout({ children }: { children: ReactNode }): ReactNode {
  return <div className="text-base [&_.control]:min-h-12 [&_.control]:text-base">{children}</div>;
}
