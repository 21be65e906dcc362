import type { ComponentProps, ReactNode } from 'react';

/** Goes in a flush Card, around a plain thead and tbody. Scrolls sideways where it does not fit. */
export function Table({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section aria-label={label} tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table className="w-full text-left [&>tbody>tr]:border-t [&>tbody>tr]:border-line">{children}</table>
    </section>
  );
}

type CellProps<Tag extends 'th' | 'td'> = ComponentProps<Tag> & { numeric?: boolean };

export function Th({ numeric, className = '', ...rest }: CellProps<'th'>): ReactNode {
  return (
    <th
      scope="col"
      className={`whitespace-nowrap bg-canvas px-3 py-2 text-xs font-medium text-muted first:pl-4 last:pr-4 ${numeric ? 'text-right' : ''} ${className}`}
      {...rest}
    />
  );
}

export function Td({ numeric, className = '', ...rest }: CellProps<'td'>): ReactNode {
  return (
    <td
      className={`px-3 py-2.5 first:pl-4 last:pr-4 ${numeric ? 'text-right tabular-nums' : ''} ${className}`}
      {...rest}
    />
  );
}
