import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ErrorSummary } from '@/app/_components/error-summary';
import { NarrowPage } from '@/app/_components/narrow-page';
import { SETBACKS } from '@/lib/members/intake/form-answer';
import { ACCEPT_POST_PATH, invitationPath, openInvitation } from '@/lib/members/newcomers/invitation';
import { settings } from '@/lib/platform/settings';
import { PostForm } from '../../_parts/post-form';
import { PrivacyLine } from '../../_parts/privacy-line';
import { Unavailable, unlessDown } from '../../_parts/unavailable';
import { DeadLink } from './dead-link';

export const metadata: Metadata = { title: 'Your free membership' };

type Props = { params: Promise<{ token: string }>; searchParams: Promise<{ setback?: string | string[] }> };

/** Opening it changes nothing, because mail scanners follow links. */
export default async function InvitationPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ token }, { setback }, current] = await Promise.all([params, searchParams, unlessDown(settings())]);
  if (!current)
    return (
      <Unavailable retry={invitationPath(token)}>
        We cannot open your invitation just now. Try again in a few minutes.
      </Unavailable>
    );
  const invitee = openInvitation(token);
  if (!invitee) return <DeadLink contactLine={current.contactLine} />;

  const errors = Object.entries(SETBACKS).flatMap(([name, message]) =>
    name === setback ? [{ message }] : [],
  );
  return (
    <NarrowPage
      title={
        invitee.firstName
          ? `${invitee.firstName}, your free membership is waiting`
          : 'Your free membership is waiting'
      }
      description={`Your gym plan includes a free membership at ${current.studioName}. There is nothing to fill in or pay.`}
      below={current.contactLine}
    >
      <PostForm action={ACCEPT_POST_PATH} submit="Get my free membership">
        <ErrorSummary errors={errors} />
        <PrivacyLine current={current} />
        <input type="hidden" name="token" value={token} />
      </PostForm>
    </NarrowPage>
  );
}
