import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import { requireStaff } from '../../guards';

export const metadata: Metadata = { title: 'Page not found' };

/** Without this, a mistyped address would leave the panel for the members' not-found page. */
export default async function MissingPage(): Promise<never> {
  await requireStaff();
  notFound();
}
