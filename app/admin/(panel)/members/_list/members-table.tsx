'use client';

import { functionalUpdate, type SortingState, useTable } from '@tanstack/react-table';
import { ArrowDown, ArrowUp, ChevronRight, ChevronsUpDown } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { Fragment, type ReactNode, useMemo, useTransition } from 'react';
import { Button } from '@/app/_components/button';
import { Table, Td, Th } from '@/app/_components/table';
import type { Order } from '@/lib/staff/search/order';
import type { SearchParams } from '@/lib/staff/search/params';
import { columns, features, type MemberRow, nameOf } from './columns';
import { listPath } from './list-path';
import { RowStory } from './row-story';

const SORT_LOOKS = {
  asc: { Icon: ArrowUp, word: 'ascending' },
  desc: { Icon: ArrowDown, word: 'descending' },
  none: { Icon: ChevronsUpDown, word: undefined },
} as const;

const WIDTHS: Record<string, string> = { member: 'md:w-[36%]', status: 'md:w-[30%]' };

// On a phone each row is a small card: the member, then their status, with the club and time at the right.
const PHONE_PLACES: Record<string, string> = {
  member: 'max-md:col-[2/4] max-md:pb-1',
  club: 'max-md:col-3 max-md:row-2 max-md:py-0 max-md:text-right max-md:text-xs max-md:text-muted',
  status: 'max-md:col-2 max-md:row-[2/4] max-md:pt-0',
  updated: 'text-muted max-md:col-3 max-md:row-3 max-md:pt-0 max-md:text-right max-md:text-xs',
};

type Props = { rows: MemberRow[]; params: SearchParams; order: Order };

export function MembersTable({ rows, params, order: { sort, descending } }: Props): ReactNode {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const sorting: SortingState = useMemo(() => [{ id: sort, desc: descending }], [sort, descending]);
  const table = useTable({
    features,
    columns,
    data: rows,
    getRowId: ({ id }) => String(id),
    getRowCanExpand: () => true,
    autoResetExpanded: false,
    manualSorting: true,
    enableMultiSort: false,
    enableSortingRemoval: false,
    state: { sorting },
    onSortingChange(update) {
      const [next] = functionalUpdate(update, sorting);
      const path = listPath({ ...params, sort: next?.id, dir: next?.desc ? 'desc' : 'asc', page: '' });
      startTransition(() => router.push(path, { scroll: false }));
    },
  });

  return (
    <Table label="Members">
      <thead>
        <tr className="bg-canvas max-md:flex max-md:justify-between">
          <Th className="w-10 max-md:hidden">
            <span className="sr-only">Timeline</span>
          </Th>
          {table.getLeafHeaders().map((header) => {
            const { Icon, word } = SORT_LOOKS[header.column.getIsSorted() || 'none'];
            return (
              <Th key={header.id} aria-sort={word} className={WIDTHS[header.id]}>
                <button
                  type="button"
                  onClick={header.column.getToggleSortingHandler()}
                  className={`flex min-h-6 items-center gap-1 rounded hover:text-ink ${word ? 'text-ink' : ''}`}
                >
                  <table.FlexRender header={header} />
                  <Icon className={`size-3.5 ${word ? '' : 'text-faint'}`} />
                </button>
              </Th>
            );
          })}
        </tr>
      </thead>
      <tbody aria-busy={pending} className="align-top aria-busy:opacity-60">
        {table.getRowModel().rows.map((row) => (
          <Fragment key={row.id}>
            <tr className="hover:bg-canvas max-md:grid max-md:grid-cols-[auto_minmax(0,1fr)_auto] max-md:grid-rows-[auto_auto_1fr]">
              <Td className="pr-0! pl-2! max-md:row-[1/4]">
                <Button
                  variant="quiet"
                  size="sm"
                  aria-label={`Timeline of ${nameOf(row.original)}`}
                  aria-expanded={row.getIsExpanded()}
                  onClick={row.getToggleExpandedHandler()}
                  className="-mt-1 aria-expanded:*:rotate-90"
                >
                  <ChevronRight className="transition-transform" />
                </Button>
              </Td>
              {row.getAllCells().map((cell) => (
                <Td key={cell.id} className={`max-md:pr-4 max-md:pl-1 ${PHONE_PLACES[cell.column.id]}`}>
                  <table.FlexRender cell={cell} />
                </Td>
              ))}
            </tr>
            {row.getIsExpanded() && (
              <tr className="bg-canvas max-md:block">
                <Td colSpan={columns.length + 1} className="wrap-anywhere max-md:block">
                  <RowStory key={row.original.updatedAt} row={row.original} />
                </Td>
              </tr>
            )}
          </Fragment>
        ))}
      </tbody>
    </Table>
  );
}
