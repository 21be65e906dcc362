import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { NarrowPage } from '@/app/_components/narrow-page';
import {
  DECLINE_POST_PATH,
  declinePath,
  invitationPath,
  openInvitation,
} from '@/lib/members/newcomers/invitation';
import { settings } from '@/lib/platform/settings';
import { PostForm } from '../../../_parts/post-form';
import { Unavailable, unlessDown } from '../../../_parts/unavailable';
import { DeadLink } from '../dead-link';

export const metadata: Metadata = { title: 'No more invitations' };

type Props = { params: Promise<{ token: string }>; searchParams: Promise<{ done?: string }> };

export default async function DeclinePage({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ token }, { done }, current] = await Promise.all([params, searchParams, unlessDown(settings())]);
  if (!current)
    return (
      <Unavailable retry={declinePath(token)}>
        We cannot open this page just now. Try again in a few minutes.
      </Unavailable>
    );
  if (!openInvitation(token)) return <DeadLink contactLine={current.contactLine} />;

  return done ? (
    <NarrowPage
      title="We will not ask again"
      description={`You will get no more invitations to ${current.studioName}. Your gym membership is not affected.`}
      below={current.contactLine}
    >
      <LinkButton href={invitationPath(token)} size="lg" className="w-full">
        I have changed my mind
      </LinkButton>
    </NarrowPage>
  ) : (
    <NarrowPage
      title="No more invitations?"
      description={`We will stop writing to you about the free membership at ${current.studioName}. You can still ask for it later.`}
      below={current.contactLine}
    >
      <PostForm
        action={`${DECLINE_POST_PATH}?${new URLSearchParams({ token, from: 'page' })}`}
        submit="Do not invite me again"
      >
        {null}
      </PostForm>
    </NarrowPage>
  );
}
