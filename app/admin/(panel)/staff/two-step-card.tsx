import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import type { Account } from '@/lib/platform/auth/accounts';
import type { Staff } from '@/lib/platform/auth/staff';
import { isTwoStepRequired } from '@/lib/platform/auth/two-step-admin';
import { plural } from '@/lib/values/text';
import { requireTwoStepAction } from './actions';

const REQUIRE = {
  title: 'Require two-step sign-in?',
  body: 'Anyone without it, even if signed in now, must set it up before they can do anything else. They need a phone with an authenticator app.',
};
const MAKE_OPTIONAL = {
  title: 'Make two-step sign-in optional?',
  body: 'Those who have it keep it, until they turn it off.',
};

export async function TwoStepCard({
  accounts,
  admin,
}: {
  accounts: Account[];
  admin: Staff;
}): Promise<ReactNode> {
  const required = await isTwoStepRequired();
  const using = accounts.filter(({ twoStep }) => twoStep);
  return (
    <Card
      title="Two-step sign-in"
      description="A code from a phone, so that a stolen password is not enough."
    >
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <p>
          <strong className="font-semibold">{required ? 'Required for everyone.' : 'Optional.'}</strong> It is
          on for {using.length} of {plural(accounts.length, 'account')}.
        </p>
        {using.some(({ id }) => id === admin.id) ? (
          <ActionButton
            action={requireTwoStepAction}
            values={{ required: `${!required}` }}
            confirm={required ? MAKE_OPTIONAL : REQUIRE}
          >
            {required ? 'Make optional' : 'Require for everyone'}
          </ActionButton>
        ) : (
          <LinkButton href="/admin/account">Set up yours, to require it</LinkButton>
        )}
      </div>
    </Card>
  );
}
