import type { ReactNode } from 'react';

/** A list for a flush Card whose rows are columns on a desk, and stack on a phone. */
export function Rows({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y divide-line">
      {children}
    </ul>
  );
}

type Props = { lead: ReactNode; actions?: ReactNode; children: ReactNode };

export function Row({ lead, actions, children }: Props): ReactNode {
  return (
    <li className="flex flex-col gap-x-6 gap-y-1.5 px-4 py-2.5 md:flex-row md:items-center">
      <div className="min-w-0 md:w-72 md:shrink-0">{lead}</div>
      <div className="min-w-0 flex-1">{children}</div>
      {actions && <div className="flex gap-2">{actions}</div>}
    </li>
  );
}
