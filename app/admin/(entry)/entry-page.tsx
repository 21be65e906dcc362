import Link from 'next/link';
import type { ReactNode } from 'react';
import { Brand } from '@/app/_components/brand';
import { NarrowPage } from '@/app/_components/narrow-page';

const BACK = { href: '/admin/sign-in', label: 'Back to sign in' };

type Props = { title: string; description: string; link?: typeof BACK; children?: ReactNode };

export function EntryPage({ link = BACK, ...page }: Props): ReactNode {
  return (
    <NarrowPage
      {...page}
      above={<Brand />}
      below={
        <Link href={link.href} className="link">
          {link.label}
        </Link>
      }
    />
  );
}
