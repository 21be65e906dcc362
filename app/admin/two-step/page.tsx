import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Brand } from '@/app/_components/brand';
import { NarrowPage } from '@/app/_components/narrow-page';
import { signOutAction } from '../(entry)/actions';
import { requireSession } from '../guards';
import { OwnTwoStep } from './own-two-step';

export const metadata: Metadata = { title: 'Two-step sign-in' };

/** Outside the panel's layout, since it is the one page open to someone who must set up two-step sign-in. */
export default async function TwoStepPage(): Promise<ReactNode> {
  const { staff, owesTwoStep } = await requireSession();
  return (
    <NarrowPage
      title="Two-step sign-in"
      description={
        owesTwoStep
          ? 'An admin has asked everyone to sign in with a code from their phone, as well as their password.'
          : `For ${staff.email}.`
      }
      above={<Brand />}
      below={
        <ActionButton action={signOutAction} variant="quiet">
          Sign out
        </ActionButton>
      }
    >
      <OwnTwoStep next="/admin" />
    </NarrowPage>
  );
}
