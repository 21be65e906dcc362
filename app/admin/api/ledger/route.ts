import { staffRoute } from '@/app/admin/guards';
import { ledgerCsv } from '@/lib/members/ledger/csv';
import { parseLedgerQuery } from '@/lib/members/ledger/query';

export const GET = staffRoute('staff', (_staff, request) =>
  ledgerCsv(parseLedgerQuery(Object.fromEntries(new URL(request.url).searchParams))),
);
