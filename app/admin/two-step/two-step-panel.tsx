'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ActionForm } from '@/app/_components/action-form';
import type { Action } from '@/app/_components/action-result';
import { TextField } from '@/app/_components/fields';
import {
  beginTwoStepAction,
  finishTwoStepAction,
  type Reveal,
  type RevealingAction,
  replaceRecoveryCodesAction,
  turnOffTwoStepAction,
} from './actions';
import { PairingStep, RecoveryCodesStep } from './steps';

const PASSWORD = (
  <TextField name="password" label="Your password" type="password" autoComplete="current-password" required />
);

type Props = {
  /** Such as "9 recovery codes". Undefined while two-step sign-in is off. */
  codesLeft: string | undefined;
  required: boolean;
  /** Where to go once the recovery codes are saved. */
  next: string;
};

/** Sets up someone's own two-step sign-in, or offers what they can do to it once it is on. */
export function TwoStepPanel({ codesLeft, required, next }: Props): ReactNode {
  const router = useRouter();
  const [shown, setShown] = useState<Reveal>();
  const showing =
    (action: RevealingAction): Action =>
    async (formData) => {
      const { reveal, ...result } = await action(formData);
      if (reveal) setShown(reveal);
      return result;
    };
  function finish(): void {
    setShown(undefined);
    router.replace(next);
    router.refresh();
  }

  if (shown && 'pairing' in shown)
    return (
      <PairingStep
        qrImage={shown.pairing.qrImage}
        secret={shown.pairing.key}
        action={showing(finishTwoStepAction)}
      />
    );
  if (shown) return <RecoveryCodesStep codes={shown.recoveryCodes} onSaved={finish} />;
  if (codesLeft === undefined)
    return (
      <ActionForm action={showing(beginTwoStepAction)} submit="Set up two-step sign-in">
        <p>
          You need an authenticator app on your phone, such as Google Authenticator, Microsoft Authenticator
          or your password manager’s.
        </p>
        {PASSWORD}
      </ActionForm>
    );
  return (
    <>
      <p>You have {codesLeft} left, for when your phone is not at hand.</p>
      <div className="flex flex-wrap gap-2">
        <ActionButton
          action={showing(replaceRecoveryCodesAction)}
          confirm={{
            title: 'Make new recovery codes?',
            body: 'The ones that you have now stop working.',
            fields: PASSWORD,
          }}
        >
          New recovery codes
        </ActionButton>
        <ActionButton
          action={turnOffTwoStepAction}
          confirm={{
            title: required ? 'Move to a new phone?' : 'Turn off two-step sign-in?',
            body: required
              ? 'Your app’s codes and your recovery codes stop working, and you set up the new phone straight away.'
              : 'Your password alone will sign you in. To move to a new phone, turn it off and set it up again.',
            fields: PASSWORD,
            danger: true,
          }}
        >
          {required ? 'Move to a new phone' : 'Turn off'}
        </ActionButton>
      </div>
    </>
  );
}
