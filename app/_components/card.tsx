import type { ReactNode } from 'react';

type Props = {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding, for a table or list that runs to the edges. */
  flush?: boolean;
  id?: string;
  className?: string;
  children?: ReactNode;
};

export function Card({ title, description, actions, flush, id, className = '', children }: Props): ReactNode {
  return (
    <section
      id={id}
      className={`min-w-0 scroll-mt-4 overflow-clip rounded-lg border border-line bg-surface shadow-xs ${className}`}
    >
      {title && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b border-line px-4 py-3">
          <div className="min-w-0 flex-1 basis-40">
            <h2 className="text-base font-semibold">{title}</h2>
            {description && <div className="text-muted">{description}</div>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      <div className={flush ? undefined : 'space-y-4 p-4'}>{children}</div>
    </section>
  );
}
