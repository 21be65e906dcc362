import Link from 'next/link';
import type { ReactNode } from 'react';

export type LinkTab = { href: string; label: string; count?: number; current: boolean };

/** A row of links that choose what a card shows. */
export function LinkTabs({ label, tabs }: { label: string; tabs: LinkTab[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1">
      {tabs.map(({ href, label: text, count, current }) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          scroll={false}
          aria-current={current || undefined}
          className="rounded-md px-2.5 py-1.5 font-medium text-muted hover:bg-subtle aria-[current]:bg-accent-soft aria-[current]:text-accent-strong"
        >
          {text}
          {count !== undefined && (
            <span className="font-normal tabular-nums"> {count.toLocaleString('en-US')}</span>
          )}
        </Link>
      ))}
    </nav>
  );
}
