import type { ReactNode } from 'react';
import { Button, LinkButton } from './button';

type Props = { label?: string; previous: string | null; next: string | null; children: ReactNode };

/** The foot of a flush Card: which rows are shown, and links to the pages on either side. */
export function PageBar({ label = 'Pages', previous, next, children }: Props): ReactNode {
  return (
    <nav
      aria-label={label}
      className="flex items-center justify-between gap-3 border-t border-line px-4 py-2.5"
    >
      <p className="text-muted tabular-nums">{children}</p>
      {(previous !== null || next !== null) && (
        <div className="flex gap-2">
          <Step href={previous}>Previous</Step>
          <Step href={next}>Next</Step>
        </div>
      )}
    </nav>
  );
}

function Step({ href, children }: { href: string | null; children: ReactNode }): ReactNode {
  return href === null ? (
    <Button size="sm" disabled>
      {children}
    </Button>
  ) : (
    <LinkButton size="sm" href={href}>
      {children}
    </LinkButton>
  );
}
