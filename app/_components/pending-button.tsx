'use client';

import { LoaderCircle } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Button } from './button';
import { useHydrated } from './use-hydrated';

type Props = ComponentProps<typeof Button> & { pending?: boolean };

/** A button that needs scripts: it takes no click before they run, and spins while its work is under way. */
export function PendingButton({ pending, disabled, children, ...rest }: Props): ReactNode {
  const loading = !useHydrated() && !disabled;
  return (
    <Button
      disabled={disabled || loading}
      data-loading={loading || undefined}
      aria-disabled={pending || undefined}
      {...rest}
    >
      {pending && <LoaderCircle className="animate-spin [&+svg]:hidden" />}
      {children}
    </Button>
  );
}
