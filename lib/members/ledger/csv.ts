import { db, Prisma } from '@/lib/platform/db';
import { clubName, type Settings, settings } from '@/lib/platform/settings';
import { type CsvCell, csvResponse } from '@/lib/values/csv';
import { UserError } from '@/lib/values/errors';
import type { LedgerQuery } from './query';
import { ledgerTimeZone } from './time-zone';

const BATCH = 2000;
const ITEMIZED = [
  'Entry',
  'Date',
  'Time',
  'Event',
  'Club number',
  'Club',
  'Member',
  'Email',
  'ABC member id',
  'Mindbody client id',
  'Contract id',
  'Client contract id',
  'Amount',
  'Export',
];
const SUMMED = ['Date', 'Club number', 'Club', 'Bought', 'Ended', 'Amount'];

type Selection = Pick<Settings, 'clubs'> & { name: string; where: Prisma.Sql; zone: string };

export async function ledgerCsv(query: LedgerQuery): Promise<Response> {
  const selection = await ('export' in query ? selectExport(query.export) : selectDays(query.from, query.to));
  const [header, rows] = query.layout === 'summed' ? [SUMMED, summed] : [ITEMIZED, itemized];
  return csvResponse(`ledger-${selection.name}-${query.layout}.csv`, header, rows(selection));
}

async function selectExport(id: number): Promise<Selection> {
  const made = await db().ledgerExport.findUnique({ where: { id } });
  if (!made) throw new UserError('There is no such export.');
  const clubs = made.clubs as Settings['clubs'];
  return { name: `export-${id}`, where: Prisma.sql`export_id = ${id}`, zone: made.timeZone, clubs };
}

async function selectDays(from: string, to: string): Promise<Selection> {
  const [zone, { clubs }] = await Promise.all([ledgerTimeZone(), settings()]);
  const where = Prisma.sql`occurred_at >= (${from}::date::timestamp AT TIME ZONE ${zone})
    AND occurred_at < ((${to}::date + 1)::timestamp AT TIME ZONE ${zone})`;
  return { name: `${from}-to-${to}`, where, zone, clubs };
}

async function* itemized({ where, zone, clubs }: Selection): AsyncGenerator<CsvCell[][]> {
  type Row = { id: number; moment: string; kind: string; club: string; rest: CsvCell[] };
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: Row[] = await db().$queryRaw`
      SELECT id, to_char(occurred_at AT TIME ZONE ${zone}, 'YYYY-MM-DD HH24:MI:SS') AS moment,
        initcap(kind) AS kind, club,
        json_build_array(member_name, email, abc_member_id, mindbody_client_id, contract_id, client_contract_id,
          round(amount_cents / 100.0, 2)::text, export_id) AS rest
      FROM ledger_entries WHERE ${where} AND id > ${after} ORDER BY id LIMIT ${BATCH}`;
    yield rows.map(({ id, moment, kind, club, rest }) => [
      id,
      ...moment.split(' '),
      kind,
      club,
      clubName({ clubs }, club),
      ...rest,
    ]);
    after = rows[BATCH - 1]?.id;
  }
}

async function* summed({ where, zone, clubs }: Selection): AsyncGenerator<CsvCell[][]> {
  type Row = { day: string; club: string; bought: number; ended: number; amount: string };
  const rows = await db().$queryRaw<Row[]>`
    SELECT to_char(occurred_at AT TIME ZONE ${zone}, 'YYYY-MM-DD') AS day, club,
      count(*) FILTER (WHERE kind = 'bought')::int AS bought, count(*) FILTER (WHERE kind = 'ended')::int AS ended,
      round(sum(amount_cents) / 100.0, 2)::text AS amount
    FROM ledger_entries WHERE ${where} GROUP BY 1, 2 ORDER BY 1, 2`;
  yield rows.map(({ day, club, bought, ended, amount }) => [
    day,
    club,
    clubName({ clubs }, club),
    bought,
    ended,
    amount,
  ]);
}
