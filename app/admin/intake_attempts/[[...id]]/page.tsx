import { notFound, redirect } from 'next/navigation';
import { memberPath } from '@/lib/platform/links';
import { parseAttemptId, parseSearch } from '@/lib/staff/search/params';
import { listPath } from '../../(panel)/members/_list/list-path';
import { requireStaff } from '../../guards';

type Props = { params: Promise<{ id?: string[] }>; searchParams: Promise<Record<string, unknown>> };

/** The older bridge's addresses, which live on in bookmarks. */
export default async function IntakeAttemptsPage({ params, searchParams }: Props): Promise<never> {
  await requireStaff();
  const { id } = await params;
  if (!id) redirect(listPath(parseSearch(await searchParams).params));
  redirect(memberPath(parseAttemptId(id.join('/')) ?? notFound()));
}
