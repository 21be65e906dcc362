import { BookText, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { LocalTime } from '@/app/_components/local-time';
import { Pagination } from '@/app/_components/pagination';
import { EXPORTS_PER_PAGE, listExports } from '@/lib/members/ledger/exports';

const LAYOUTS = { itemized: 'Itemized', summed: 'By day and club' };

export async function PastExports({ page }: { page: number }): Promise<ReactNode> {
  const { exports, total } = await listExports(page);
  return (
    <Card title="Past exports" flush>
      {total === 0 && (
        <EmptyState icon={BookText} title="No exports yet">
          Each export stays here, to download again.
        </EmptyState>
      )}
      <ul className="divide-y divide-line">
        {exports.map(({ id, bought, ended, createdAt, exportedBy }) => (
          <li key={id} className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 px-4 py-3">
            <div className="min-w-0">
              <p className="font-medium">
                Export {id}: {bought.toLocaleString('en-US')} bought, {ended.toLocaleString('en-US')} ended
              </p>
              <p className="text-muted">
                <LocalTime value={createdAt} format="datetime" /> by {exportedBy}
              </p>
            </div>
            <div className="flex gap-2">
              {Object.entries(LAYOUTS).map(([layout, label]) => (
                <LinkButton
                  key={layout}
                  size="sm"
                  href={`/admin/api/ledger?export=${id}&layout=${layout}`}
                  aria-label={`${label}, export ${id}`}
                  download
                >
                  <Download />
                  {label}
                </LinkButton>
              ))}
            </div>
          </li>
        ))}
      </ul>
      <Pagination page={page} pageSize={EXPORTS_PER_PAGE} total={total} hrefFor={(to) => `?page=${to}`} />
    </Card>
  );
}
