import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { memberPath } from '@/lib/platform/links';
import { fileOfPerson } from '@/lib/staff/desk/member-file';
import { rowId } from '@/lib/staff/runs-api/query';
import { requireStaff } from '../../../../guards';
import { MemberView } from '../../_member/member-view';

export const metadata: Metadata = { title: 'Member' };

/** The page of someone whose requests have all been pruned. */
export default async function PersonPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const staff = await requireStaff();
  const id = rowId.safeParse((await params).id).data ?? notFound();
  const file = (await fileOfPerson(id)) ?? notFound();
  if (file.attempts[0]) redirect(memberPath(file.attempts[0].id));
  return <MemberView file={file} staff={staff} />;
}
