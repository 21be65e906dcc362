import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { NarrowPage } from '@/app/_components/narrow-page';
import { LINK_HOURS } from '@/lib/members/intake/confirmation';
import { settings } from '@/lib/platform/settings';
import { NextSteps } from '../_parts/next-steps';
import { unlessDown } from '../_parts/unavailable';

export const metadata: Metadata = { title: 'Check your email' };

export default async function CheckEmailPage(): Promise<ReactNode> {
  await connection();
  const current = await unlessDown(settings());
  return (
    <NarrowPage
      title="Check your email"
      description="If your club has that email for you, a link is on its way."
      below={current?.contactLine}
    >
      <NextSteps
        steps={[
          `Open the link within ${LINK_HOURS} hours, and confirm your request.`,
          'No email after a few minutes? Look in your spam folder, then ask the gym which address it has for you.',
        ]}
      />
      <LinkButton href="/" size="lg" className="w-full">
        Use another email or club
      </LinkButton>
    </NarrowPage>
  );
}
