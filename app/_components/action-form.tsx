'use client';

import { type ReactNode, type SubmitEvent, useId, useState } from 'react';
import type { Action, ActionResult } from './action-result';
import { Button, type ButtonLook } from './button';
import { ErrorSummary } from './error-summary';
import { FormContext } from './fields';
import { PendingButton } from './pending-button';
import { toast } from './toasts';
import { type HiddenValues, useAction } from './use-action';

type Props = Pick<ButtonLook, 'variant'> & {
  action: Action;
  values?: HiddenValues;
  /** The submit button's label. */
  submit: ReactNode;
  /** Stretches the submit button across the form. */
  wide?: boolean;
  /** Empties the fields after a success, for a form that adds something. */
  reset?: boolean;
  /** For a dialog: adds a Cancel button, and is also called after a success. */
  onClose?: () => void;
  children?: ReactNode;
};

/** Runs a server action. A success shows as a toast; a failure shows above the fields, which keep what was typed. */
export function ActionForm({
  action,
  values,
  submit,
  variant = 'primary',
  wide,
  reset,
  onClose,
  children,
}: Props): ReactNode {
  const idPrefix = useId();
  const { pending, run } = useAction(action, values);
  const [failure, setFailure] = useState<ActionResult & { count: number }>();

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    run(new FormData(form), (result) => {
      if (!result.ok) return setFailure({ ...result, count: (failure?.count ?? 0) + 1 });
      setFailure(undefined);
      toast(result);
      if (reset) form.reset();
      onClose?.();
    });
  }

  const errors = failure?.fieldErrors ?? {};
  const faults = Object.entries(errors).map(([name, message]) => ({ field: `${idPrefix}${name}`, message }));
  return (
    <form method="post" onSubmit={onSubmit} className="space-y-4">
      {failure && (
        <ErrorSummary
          key={failure.count}
          errors={faults.length > 0 ? faults : [{ message: failure.message ?? '' }]}
        />
      )}
      <FormContext value={{ idPrefix, errors }}>{children}</FormContext>
      <div className={`flex flex-wrap gap-2 ${onClose ? 'justify-end' : ''}`}>
        {onClose && <Button onClick={onClose}>Cancel</Button>}
        <PendingButton type="submit" variant={variant} pending={pending} className={wide ? 'w-full' : ''}>
          {submit}
        </PendingButton>
      </div>
    </form>
  );
}
