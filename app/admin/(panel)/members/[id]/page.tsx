import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { fileOfAttempt } from '@/lib/staff/desk/member-file';
import { parseAttemptId } from '@/lib/staff/search/params';
import { requireStaff } from '../../../guards';
import { MemberView } from '../_member/member-view';

// Not their name, which would stay in the browser's history after an erasure.
export const metadata: Metadata = { title: 'Member' };

/** The page of whoever made this request. */
export default async function MemberPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const staff = await requireStaff();
  const id = parseAttemptId((await params).id) ?? notFound();
  return <MemberView file={(await fileOfAttempt(id)) ?? notFound()} staff={staff} />;
}
