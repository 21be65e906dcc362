import { unescape as decode } from 'node:querystring';
import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { memberPath } from '@/lib/platform/links';
import { fileOfRecord } from '@/lib/staff/desk/member-file';
import { parseRecordRef } from '@/lib/staff/search/params';
import { requireStaff } from '../../../../../guards';
import { MemberView } from '../../../_member/member-view';

export const metadata: Metadata = { title: 'Member' };

type Props = { params: Promise<{ club: string; id: string }> };

/** The page of whoever has this gym record, who may never have asked. */
export default async function GymMemberPage({ params }: Props): Promise<ReactNode> {
  const staff = await requireStaff();
  const { club, id } = await params;
  const file = (await fileOfRecord(parseRecordRef(club, decode(id)) ?? notFound())) ?? notFound();
  if (file.attempts[0]) redirect(memberPath(file.attempts[0].id));
  return <MemberView file={file} staff={staff} />;
}
