import type { ComponentProps, ReactNode } from 'react';
import { TextField } from '@/app/_components/fields';
import { VariableLock } from '@/app/_components/variable-lock';
import { config, isLocked } from '@/lib/platform/config';
import { STORABLE, type Storable } from '@/lib/platform/config/storable';

export const KEEP_SAVED = 'Saved. Leave blank to keep it.';

/** Keeps a browser from filling in the admin's own sign-in. */
export const SECRET_INPUT = { type: 'password', autoComplete: 'new-password' };

type Props = { name: Storable; hint?: string } & Omit<ComponentProps<'input'>, 'name'>;

/** A secret's value is never sent to the page: its field only says that there is one. */
export function VariableField({ name, hint, ...input }: Props): ReactNode {
  const { label, isSecret } = STORABLE[name];
  const { raw, stored } = config();
  const locked = isLocked(name);
  const shown = isSecret
    ? { ...SECRET_INPUT, placeholder: locked ? '••••••••' : stored[name] && KEEP_SAVED }
    : { defaultValue: raw[name] ?? stored[name] ?? input.defaultValue };
  return (
    <TextField
      name={name}
      label={label}
      hint={locked ? <VariableLock variable={name} /> : hint}
      disabled={locked}
      autoComplete="off"
      spellCheck={false}
      {...input}
      {...shown}
    />
  );
}
