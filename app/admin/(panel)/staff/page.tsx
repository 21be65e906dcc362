import { UserPlus } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { SelectField, TextField } from '@/app/_components/fields';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { listAccounts } from '@/lib/platform/auth/accounts';
import { config } from '@/lib/platform/config';
import { requireStaff } from '../../guards';
import { AccountRow, ADMIN_POWERS } from './account-row';
import { inviteAction } from './actions';
import { TwoStepCard } from './two-step-card';

export const metadata: Metadata = { title: 'Staff' };

const invitation = {
  title: 'Invite someone',
  body: 'They get an email with a link to choose a password. It works for 7 days.',
  submit: 'Send invitation',
  fields: (
    <>
      <TextField name="name" label="Name" autoComplete="off" required />
      <TextField name="email" label="Email" type="email" autoComplete="off" required />
      <SelectField name="role" label="Role" hint={ADMIN_POWERS}>
        <option value="staff">Staff</option>
        <option value="admin">Admin</option>
      </SelectField>
    </>
  ),
};

export default async function StaffPage(): Promise<ReactNode> {
  const admin = await requireStaff('admin');
  const accounts = await listAccounts();
  return (
    <>
      <PageHeader
        title="Staff"
        description="Everyone who can sign in to this panel."
        actions={
          <ActionButton action={inviteAction} variant="primary" confirm={invitation}>
            <UserPlus />
            Invite someone
          </ActionButton>
        }
      />
      {!config().SMTP_URL && (
        <Notice tone="warning" title="No mail server is set">
          Invitations and password resets cannot be sent until SMTP_URL is set.
        </Notice>
      )}
      <Card flush>
        <ul aria-label="Accounts" className="divide-y divide-line">
          {accounts.map((account) => (
            <AccountRow key={account.id} account={account} own={account.id === admin.id} />
          ))}
        </ul>
      </Card>
      <TwoStepCard accounts={accounts} admin={admin} />
    </>
  );
}
