import type { ReactNode } from 'react';
import { Folded } from '@/app/_components/folded';

const MOST_SHOWN = 5;

/** Shows the first few list items, and folds the rest away. */
export function LongList({ items }: { items: ReactNode[] }): ReactNode {
  const older = items.slice(MOST_SHOWN);
  return (
    <>
      <ul className="divide-y divide-line">{items.slice(0, MOST_SHOWN)}</ul>
      {older.length > 0 && (
        <div className="border-t border-line px-4 py-2">
          <Folded summary={`${older.length} older`}>
            <ul className="-mx-4 divide-y divide-line">{older}</ul>
          </Folded>
        </div>
      )}
    </>
  );
}
