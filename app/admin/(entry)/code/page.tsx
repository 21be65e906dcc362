import type { Metadata } from 'next';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { TextField } from '@/app/_components/fields';
import { waitingSignIn } from '@/lib/platform/auth/second-step';
import { currentHeaders } from '../../cookies';
import { returnPath, signInPath } from '../../return-path';
import { submitCodeAction } from '../actions';
import { EntryPage } from '../entry-page';

export const metadata: Metadata = { title: 'Enter your code' };

const FROM_APP = {
  title: 'Enter your code',
  description: 'Open your authenticator app, and find Gym Bridge.',
  field: (
    <TextField
      name="code"
      label="6-digit code"
      inputMode="numeric"
      autoComplete="one-time-code"
      autoFocus
      required
    />
  ),
  otherWay: { query: { recovery: '1' }, label: 'No phone? Use a recovery code' },
};

const FROM_LIST = {
  title: 'Enter a recovery code',
  description:
    'Each of the codes that you saved works once. If you have none, an admin can reset your two-step sign-in.',
  field: (
    <TextField
      name="recoveryCode"
      label="Recovery code"
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus
      required
    />
  ),
  otherWay: { query: {}, label: 'Use your authenticator app' },
};

type Props = { searchParams: Promise<{ next?: unknown; recovery?: unknown }> };

export default async function CodePage({ searchParams }: Props): Promise<ReactNode> {
  const asked = await searchParams;
  const next = returnPath(asked.next);
  if (!(await waitingSignIn(await currentHeaders()))) redirect(signInPath(next));
  const { title, description, field, otherWay } = asked.recovery ? FROM_LIST : FROM_APP;
  return (
    <EntryPage
      key={title}
      title={title}
      description={description}
      link={{ href: signInPath(next), label: 'Back to sign in' }}
    >
      <ActionForm action={submitCodeAction} values={{ next }} submit="Sign in" wide>
        {field}
      </ActionForm>
      <p className="text-center">
        <Link href={{ pathname: '/admin/code', query: { next, ...otherWay.query } }} className="link">
          {otherWay.label}
        </Link>
      </p>
    </EntryPage>
  );
}
