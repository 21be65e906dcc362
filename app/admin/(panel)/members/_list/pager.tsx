import type { ReactNode } from 'react';
import { Button, LinkButton } from '@/app/_components/button';
import type { SearchResult } from '@/lib/attempts/search';
import type { SearchParams } from '@/lib/attempts/search-params';
import { listPath } from './list-path';

/** Like Pagination, for a list whose pages have no numbers and whose end is not counted. */
export function Pager({ result, params }: { result: SearchResult; params: SearchParams }): ReactNode {
  const { rows, offset, total, capped, next, previous } = result;
  const last = offset + rows.length;
  const atLeast = Math.max(total, last);
  const [from, to, of] = [offset + 1, last, atLeast].map((count) => count.toLocaleString('en-US'));
  const step = (label: string, page: string | null): ReactNode =>
    page === null ? (
      <Button size="sm" disabled>
        {label}
      </Button>
    ) : (
      <LinkButton size="sm" href={listPath({ ...params, page })}>
        {label}
      </LinkButton>
    );
  return (
    <nav
      aria-label="Pages"
      className="flex items-center justify-between gap-3 border-t border-line px-4 py-2.5"
    >
      <p className="text-muted tabular-nums">
        {from}–{to} of {capped && next !== null ? `more than ${of}` : of}
      </p>
      {(previous !== null || next !== null) && (
        <div className="flex gap-2">
          {step('Previous', previous)}
          {step('Next', next)}
        </div>
      )}
    </nav>
  );
}
