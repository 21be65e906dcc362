'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ActionForm } from './action-form';
import type { Action } from './action-result';
import type { ButtonLook } from './button';
import { Dialog } from './dialog';
import { PendingButton } from './pending-button';
import { rememberFocus } from './remember-focus';
import { toast } from './toasts';
import { type HiddenValues, useAction } from './use-action';

type Confirmation = {
  title: string;
  /** What will happen. */
  body?: ReactNode;
  /** Form fields, sent to the action along with `values`. */
  fields?: ReactNode;
  /** The confirming button's label, where it differs from the opening one's. */
  submit?: string;
  danger?: boolean;
};

type Props = ButtonLook & {
  action: Action;
  values?: HiddenValues;
  confirm?: Confirmation;
  disabled?: boolean;
  'aria-label'?: string;
  children: ReactNode;
};

/** Runs a server action, after a dialog if `confirm` is given, and shows its result as a toast. */
export function ActionButton({ action, values, confirm, children, ...button }: Props): ReactNode {
  const router = useRouter();
  const { pending, run } = useAction(action, values);
  const [asking, setAsking] = useState(false);
  const close = (): void => setAsking(false);

  function runNow(): void {
    const returnFocus = rememberFocus();
    run(new FormData(), (result) => {
      returnFocus();
      toast(result);
      // A refusal usually means that the page is out of date.
      if (!result.ok && navigator.onLine) router.refresh();
    });
  }

  return (
    <>
      <PendingButton {...button} pending={pending} onClick={confirm ? () => setAsking(true) : runNow}>
        {children}
      </PendingButton>
      {confirm && asking && (
        <Dialog title={confirm.title} onClose={close}>
          <ActionForm
            action={action}
            values={values}
            submit={confirm.submit ?? children}
            variant={confirm.danger || button.variant === 'danger' ? 'danger' : 'primary'}
            onClose={close}
          >
            {confirm.body && <div className="text-muted">{confirm.body}</div>}
            {confirm.fields}
          </ActionForm>
        </Dialog>
      )}
    </>
  );
}
