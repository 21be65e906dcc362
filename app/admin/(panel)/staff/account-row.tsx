import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge } from '@/app/_components/badge';
import type { Account } from '@/lib/platform/auth/accounts';
import { ROLE_NAMES } from '@/lib/platform/auth/staff';
import { changeRoleAction, removeStaffAction, resendInvitationAction, resetTwoStepAction } from './actions';

export const ADMIN_POWERS =
  'Admins can also change settings and accounts, end memberships and approve held sweeps.';

export function AccountRow({ account, own }: { account: Account; own: boolean }): ReactNode {
  const { id, name, email, role, joined, twoStep } = account;
  const otherRole = role === 'admin' ? 'staff' : 'admin';
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3">
      <div className="min-w-0">
        <p className="flex flex-wrap items-center gap-x-2">
          <span className="min-w-0 font-medium">{name}</span>
          <Badge tone={role === 'admin' ? 'info' : 'neutral'}>{role === 'admin' ? 'Admin' : 'Staff'}</Badge>
          {!joined && <Badge tone="warning">Invited</Badge>}
          {twoStep && <Badge tone="success">Two-step</Badge>}
        </p>
        <p className="text-muted">{email}</p>
      </div>
      {own ? (
        <p className="text-muted">You</p>
      ) : (
        <div className="flex flex-wrap gap-2">
          {!joined && (
            <ActionButton action={resendInvitationAction} values={{ id }} size="sm">
              Invite again
            </ActionButton>
          )}
          {twoStep && (
            <ActionButton
              action={resetTwoStepAction}
              values={{ id }}
              size="sm"
              confirm={{
                title: `Reset two-step sign-in for ${name}?`,
                body: 'For a lost phone. They are signed out everywhere, and their password alone then lets them in, so be sure that it is really them who asks.',
                danger: true,
              }}
            >
              Reset two-step
            </ActionButton>
          )}
          <ActionButton
            action={changeRoleAction}
            values={{ id, role: otherRole }}
            size="sm"
            confirm={{ title: `Make ${name} ${ROLE_NAMES[otherRole]}?`, body: ADMIN_POWERS }}
          >
            Make {otherRole}
          </ActionButton>
          <ActionButton
            action={removeStaffAction}
            values={{ id }}
            size="sm"
            confirm={{
              title: `Remove ${name}?`,
              body: 'They are signed out everywhere at once. What they did stays in the history.',
              danger: true,
            }}
          >
            Remove
          </ActionButton>
        </div>
      )}
    </li>
  );
}
