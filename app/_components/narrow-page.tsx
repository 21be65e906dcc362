import type { ReactNode } from 'react';

type Props = {
  title: string;
  description?: ReactNode;
  above?: ReactNode;
  below?: ReactNode;
  children?: ReactNode;
};

/** A whole page of one centred card, for pages outside the panel. */
export function NarrowPage({ title, description, above, below, children }: Props): ReactNode {
  return (
    <main className="mx-auto w-full max-w-md space-y-5 px-4 py-8 sm:py-20">
      {above}
      <div className="space-y-5 rounded-xl border border-line bg-surface p-6 shadow-xs sm:p-8">
        <div className="space-y-1.5">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {children}
      </div>
      {below && <div className="text-center text-muted">{below}</div>}
    </main>
  );
}
