import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { PageHeader } from '@/app/_components/page-header';
import { requireSession, requireStaff } from '../../guards';
import { OwnTwoStep } from '../../two-step/own-two-step';

export const metadata: Metadata = { title: 'Your account' };

export default async function AccountPage(): Promise<ReactNode> {
  const { email } = await requireStaff();
  const { twoStep } = await requireSession();
  return (
    <>
      <PageHeader title="Your account" description={`You sign in as ${email}.`} />
      <Card
        title="Two-step sign-in"
        description="A code from your phone, as well as your password."
        actions={<Badge tone={twoStep ? 'success' : 'neutral'}>{twoStep ? 'On' : 'Off'}</Badge>}
        className="max-w-lg"
      >
        <OwnTwoStep next="/admin/account" />
      </Card>
    </>
  );
}
