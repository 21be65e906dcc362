import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { TextField } from '@/app/_components/fields';
import { requestResetAction } from '../actions';
import { EntryPage } from '../entry-page';

export const metadata: Metadata = { title: 'Reset your password' };

type Props = { searchParams: Promise<{ sent?: unknown }> };

export default async function ForgotPasswordPage({ searchParams }: Props): Promise<ReactNode> {
  if ((await searchParams).sent !== undefined) {
    return (
      <EntryPage
        title="Check your email"
        description="If that address has an account, a link is on its way. It works once, within an hour."
      />
    );
  }
  return (
    <EntryPage title="Reset your password" description="We will email you a link to choose a new one.">
      <ActionForm action={requestResetAction} submit="Email me a link" wide>
        <TextField name="email" label="Email" type="email" autoComplete="username" required />
      </ActionForm>
    </EntryPage>
  );
}
