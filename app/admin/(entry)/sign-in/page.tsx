import type { Metadata } from 'next';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Brand } from '@/app/_components/brand';
import { TextField } from '@/app/_components/fields';
import { NarrowPage } from '@/app/_components/narrow-page';
import { currentStaff } from '../../guards';
import { returnPath } from '../../return-path';
import { signInAction } from '../actions';

export const metadata: Metadata = { title: 'Sign in' };

type Props = { searchParams: Promise<{ next?: unknown }> };

export default async function SignInPage({ searchParams }: Props): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  if (await currentStaff()) redirect(next);
  return (
    <NarrowPage
      title="Sign in"
      description="For the gym's staff."
      above={<Brand />}
      below={
        <Link href="/admin/forgot-password" className="link">
          Forgot your password?
        </Link>
      }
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
    </NarrowPage>
  );
}
