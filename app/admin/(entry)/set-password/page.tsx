import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { LinkButton } from '@/app/_components/button';
import { TextField } from '@/app/_components/fields';
import { PASSWORD_LENGTH } from '@/lib/platform/auth/better-auth';
import { passwordLinkOwner } from '@/lib/platform/auth/password-link';
import { setPasswordAction } from '../actions';
import { EntryPage } from '../entry-page';

export const metadata: Metadata = { title: 'Choose a password' };

type Props = { searchParams: Promise<{ token?: unknown }> };

export default async function SetPasswordPage({ searchParams }: Props): Promise<ReactNode> {
  const token = String((await searchParams).token);
  const owner = await passwordLinkOwner(token);
  if (!owner) {
    return (
      <EntryPage title="This link no longer works" description="It has expired or has already been used.">
        <LinkButton href="/admin/forgot-password" variant="primary" className="w-full">
          Get a new link
        </LinkButton>
      </EntryPage>
    );
  }
  return (
    <EntryPage title="Choose a password" description={`You will sign in as ${owner.email}.`}>
      <ActionForm action={setPasswordAction} values={{ token }} submit="Save and sign in" wide>
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={owner.email} />
        <TextField
          name="password"
          label="New password"
          hint={`At least ${PASSWORD_LENGTH.min} characters, and not a common password.`}
          type="password"
          autoComplete="new-password"
          required
        />
      </ActionForm>
    </EntryPage>
  );
}
