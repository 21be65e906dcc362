import type { ReactNode } from 'react';
import { PageBar } from '@/app/_components/page-bar';
import type { SearchResult } from '@/lib/staff/search/attempts';
import type { SearchParams } from '@/lib/staff/search/params';
import { listPath } from './list-path';

/** Like Pagination, for a list whose pages have no numbers and whose end is not counted. */
export function Pager({ result, params }: { result: SearchResult; params: SearchParams }): ReactNode {
  const { rows, offset, total, capped, next, previous } = result;
  const last = offset + rows.length;
  const atLeast = Math.max(total, last);
  const [from, to, of] = [offset + 1, last, atLeast].map((count) => count.toLocaleString('en-US'));
  const hrefOf = (page: string | null): string | null =>
    page === null ? null : listPath({ ...params, page });
  return (
    <PageBar previous={hrefOf(previous)} next={hrefOf(next)}>
      {from}–{to} of {capped && next !== null ? `more than ${of}` : of}
    </PageBar>
  );
}
