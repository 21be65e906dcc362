import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { TextField } from '@/app/_components/fields';
import { PASSWORD_LENGTH } from '@/lib/platform/auth/better-auth';
import { isSetupLink } from '@/lib/staff/setup/link';
import { RestoreForm } from '../../_backups/restore-form';
import { EntryPage } from '../entry-page';
import { createFirstAdminAction } from './actions';

export const metadata: Metadata = { title: 'Welcome' };

type Props = { searchParams: Promise<{ token?: unknown; restore?: unknown }> };

export default async function WelcomePage({ searchParams }: Props): Promise<ReactNode> {
  const query = await searchParams;
  const token = String(query.token);
  const withToken = (path: string): string => `${path}?${new URLSearchParams({ token })}`;
  if (!(await isSetupLink(token))) {
    return (
      <EntryPage
        title="This link no longer works"
        description="It has expired or has already been used. If there is no admin yet, start the bridge again for a new link."
        link={{ href: '/admin/sign-in', label: 'Sign in' }}
      />
    );
  }
  if (query.restore !== undefined) {
    return (
      <EntryPage
        title="Restore from a backup"
        description="Members, staff, settings and credentials come back as they were."
        link={{ href: withToken('/admin/welcome'), label: 'Set up a new bridge instead' }}
      >
        <RestoreForm action={withToken('/api/setup/restore')} />
      </EntryPage>
    );
  }
  return (
    <EntryPage
      title="Welcome to Gym Bridge"
      description="Create the first admin. Then a few steps connect ABC, Mindbody and your mail."
      link={{ href: `${withToken('/admin/welcome')}&restore`, label: 'Restore from a backup' }}
    >
      <ActionForm action={createFirstAdminAction} values={{ token }} submit="Create the admin" wide>
        <TextField name="name" label="Your name" autoComplete="name" required />
        <TextField name="email" label="Email" type="email" autoComplete="username" required />
        <TextField
          name="password"
          label="Password"
          hint={`At least ${PASSWORD_LENGTH.min} characters.`}
          type="password"
          autoComplete="new-password"
          required
        />
      </ActionForm>
    </EntryPage>
  );
}
