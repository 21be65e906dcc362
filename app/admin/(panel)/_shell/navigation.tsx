'use client';

import {
  ArrowDownUp,
  BookText,
  ChartColumn,
  House,
  ListChecks,
  RefreshCw,
  Settings,
  Upload,
  UserCog,
  Users,
} from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';

const FOR_EVERYONE = [
  { href: '/admin', label: 'Home', Icon: House },
  { href: '/admin/members', label: 'Members', Icon: Users },
  { href: '/admin/sync', label: 'Sync', Icon: ArrowDownUp },
  { href: '/admin/runs', label: 'Sweeps', Icon: RefreshCw },
  { href: '/admin/imports', label: 'Imports', Icon: Upload },
  { href: '/admin/report', label: 'Report', Icon: ChartColumn },
  { href: '/admin/ledger', label: 'Ledger', Icon: BookText },
  { href: '/admin/jobs', label: 'Jobs', Icon: ListChecks },
];

const FOR_ADMINS = [
  { href: '/admin/settings', label: 'Settings', Icon: Settings },
  { href: '/admin/staff', label: 'Staff', Icon: UserCog },
];

export function Navigation({ admin }: { admin: boolean }): ReactNode {
  const section = usePathname().split('/').slice(0, 3).join('/');
  return (
    <nav
      aria-label="Main"
      className={`col-span-2 grid gap-0.5 sm:flex lg:flex-col ${admin ? 'grid-cols-5' : 'grid-cols-4'}`}
    >
      {[...FOR_EVERYONE, ...(admin ? FOR_ADMINS : [])].map(({ href, label, Icon }) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          aria-current={href === section ? 'page' : undefined}
          className="flex items-center justify-center gap-2.5 rounded-md py-2 sm:px-2.5 font-medium text-ink/80 hover:bg-subtle aria-[current]:bg-accent-soft aria-[current]:text-accent-strong lg:justify-start lg:py-1.5"
        >
          <Icon className="hidden size-4 lg:block" />
          {label}
        </Link>
      ))}
    </nav>
  );
}
