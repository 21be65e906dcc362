import {
  createColumnHelper,
  rowExpandingFeature,
  rowSortingFeature,
  tableFeatures,
} from '@tanstack/react-table';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { LocalTime } from '@/app/_components/local-time';
import { ENDED, STOPPED } from '@/lib/members/attempts/status';
import { guideFor } from '@/lib/members/problems';
import type { ListedAttempt } from '@/lib/staff/search/attempts';
import { readableDay } from '@/lib/values/days';
import { RulingBadges, StatusBadge } from '../status-badge';

export type MemberRow = ListedAttempt & { clubName: string; href: string };

export const features = tableFeatures({ rowSortingFeature, rowExpandingFeature });

const column = createColumnHelper<typeof features, MemberRow>();

export const nameOf = ({ erased, name, email }: MemberRow): string =>
  erased ? 'Erased member' : name || email;

// Each id is the sort's name in the URL.
export const columns = column.columns([
  column.accessor(nameOf, {
    id: 'member',
    header: 'Member',
    cell: ({ row }) => <Member row={row.original} />,
  }),
  column.accessor('clubName', { id: 'club', header: 'Club' }),
  column.accessor('status', { header: 'Status', cell: ({ row }) => <Standing row={row.original} /> }),
  column.accessor('updatedAt', {
    id: 'updated',
    header: 'Last change',
    sortDescFirst: true,
    cell: ({ getValue }) => <LocalTime value={getValue()} />,
  }),
]);

function Member({ row }: { row: MemberRow }): ReactNode {
  return (
    <div className="wrap-anywhere">
      <Link
        href={row.href}
        prefetch={false}
        className="inline-block min-h-6 font-medium text-accent hover:underline"
      >
        {nameOf(row)}
      </Link>
      {row.name && <p className="text-muted">{row.email}</p>}
    </div>
  );
}

function explain({ status, problemCode, errorMessage, reason, noticeEndsOn }: MemberRow): string | null {
  if (problemCode) return guideFor(problemCode).title;
  if (noticeEndsOn) return `The notice runs out on ${readableDay(noticeEndsOn)}`;
  if (STOPPED.includes(status)) return 'Marked as dealt with';
  if (status === 'ineligible') return reason;
  return errorMessage && !ENDED.includes(status) ? 'The bridge will try again' : null;
}

function Standing({ row }: { row: MemberRow }): ReactNode {
  const why = explain(row);
  return (
    <>
      <div className="flex flex-wrap gap-1">
        <StatusBadge {...row} />
        <RulingBadges {...row} />
      </div>
      {why && <p className="mt-0.5 line-clamp-2 text-xs text-muted wrap-anywhere">{why}</p>}
    </>
  );
}
