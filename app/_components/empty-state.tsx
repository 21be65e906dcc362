import { Inbox, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

type Props = { title: string; icon?: LucideIcon; action?: ReactNode; children?: ReactNode };

export function EmptyState({ title, icon: Icon = Inbox, action, children }: Props): ReactNode {
  return (
    <div className="flex flex-col items-center gap-1 px-4 py-10 text-center">
      <Icon className="mb-2 size-10 rounded-lg bg-subtle p-2.5 text-muted" />
      <p className="font-semibold">{title}</p>
      {children && <div className="max-w-sm text-muted">{children}</div>}
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}
