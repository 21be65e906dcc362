import type { ReactNode } from 'react';
import { PageBar } from './page-bar';

type Props = {
  page: number;
  pageSize: number;
  total: number;
  hrefFor: (page: number) => string;
  /** Needed where a page has several. */
  label?: string;
};

/** For numbered pages, which count from 1. */
export function Pagination({ page, pageSize, total, hrefFor, label }: Props): ReactNode {
  if (total === 0) return null;
  const lastPage = Math.ceil(total / pageSize);
  const [from, to, of] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total), total].map((count) =>
    count.toLocaleString('en-US'),
  );
  return (
    <PageBar
      label={label}
      previous={page > 1 ? hrefFor(Math.min(page - 1, lastPage)) : null}
      next={page < lastPage ? hrefFor(page + 1) : null}
    >
      {page > lastPage ? `${of} in all` : `${from}–${to} of ${of}`}
    </PageBar>
  );
}
