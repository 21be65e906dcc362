import type { ReactNode } from 'react';
import { Button, LinkButton } from './button';

type Props = {
  page: number;
  pageSize: number;
  total: number;
  hrefFor: (page: number) => string;
  /** Needed where a page has several. */
  label?: string;
};

/** The foot of a flush Card. Pages count from 1. */
export function Pagination({ page, pageSize, total, hrefFor, label = 'Pages' }: Props): ReactNode {
  if (total === 0) return null;
  const lastPage = Math.ceil(total / pageSize);
  const [from, to, of] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total), total].map((count) =>
    count.toLocaleString('en-US'),
  );
  const step = (text: string, target: number): ReactNode =>
    target >= 1 && target <= lastPage ? (
      <LinkButton size="sm" href={hrefFor(target)}>
        {text}
      </LinkButton>
    ) : (
      <Button size="sm" disabled>
        {text}
      </Button>
    );
  return (
    <nav
      aria-label={label}
      className="flex items-center justify-between gap-3 border-t border-line px-4 py-2.5"
    >
      <p className="text-muted tabular-nums">{page > lastPage ? `${of} in all` : `${from}–${to} of ${of}`}</p>
      {(lastPage > 1 || page > 1) && (
        <div className="flex gap-2">
          {step('Previous', Math.min(page - 1, lastPage))}
          {step('Next', page + 1)}
        </div>
      )}
    </nav>
  );
}
