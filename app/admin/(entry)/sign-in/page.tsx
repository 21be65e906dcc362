import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { TextField } from '@/app/_components/fields';
import { currentStaff } from '../../guards';
import { returnPath } from '../../return-path';
import { signInAction } from '../actions';
import { EntryPage } from '../entry-page';

export const metadata: Metadata = { title: 'Sign in' };

type Props = { searchParams: Promise<{ next?: unknown }> };

export default async function SignInPage({ searchParams }: Props): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  if (await currentStaff()) redirect(next);
  return (
    <EntryPage
      title="Sign in"
      description="For the gym’s staff."
      link={{ href: '/admin/forgot-password', label: 'Forgot your password?' }}
    >
      <ActionForm action={signInAction} values={{ next }} submit="Sign in" wide>
        <TextField name="email" label="Email" type="email" autoComplete="username" required />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="current-password"
          required
        />
      </ActionForm>
    </EntryPage>
  );
}
