import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from './_components/button';
import { NarrowPage } from './_components/narrow-page';

export const metadata: Metadata = { title: 'Page not found' };

export default function NotFound(): ReactNode {
  return (
    <NarrowPage title="Page not found" description="If you copied the link, check that you copied all of it.">
      <LinkButton href="/">Go to the membership form</LinkButton>
    </NarrowPage>
  );
}
