import { CHANGE_REASONS } from '@/lib/members/ledger/changes';
import { db } from '@/lib/platform/db';
import { addMonths } from '@/lib/values/months';

export const MONTHS_SHOWN = 12;

export type Kind = 'gained' | 'lost';
export type MonthTurnover = { month: string } & Record<Kind, number>;
export type Reason = { kind: Kind; label: string; inMonth: number; inYear: number };
export type Turnover = { months: MonthTurnover[]; reasons: Reason[] } & Record<Kind, number>;

type Row = { month: string; kind: Kind; reason: keyof typeof CHANGE_REASONS; count: number };

/** Memberships gained and lost in `last`, and in each month of the year that ends with it. */
export async function findTurnover(last: string, zone: string): Promise<Turnover> {
  const first = addMonths(last, 1 - MONTHS_SHOWN);
  const rows = await db().$queryRaw<Row[]>`
    SELECT to_char(occurred_at AT TIME ZONE ${zone}, 'YYYY-MM') AS month, kind, reason, count(*)::int FROM membership_changes
    WHERE occurred_at >= ${`${first}-01`}::text::timestamp AT TIME ZONE ${zone}
      AND occurred_at < ${`${addMonths(last, 1)}-01`}::text::timestamp AT TIME ZONE ${zone}
    GROUP BY 1, 2, 3 ORDER BY 2, 3`;
  const total = (some: Row[]): number => some.reduce((sum, { count }) => sum + count, 0);
  const inMonth = (month: string, some: Row[] = rows): Row[] => some.filter((row) => row.month === month);
  const turnoverIn = (month: string): Record<Kind, number> => {
    const { gained = [], lost = [] } = Object.groupBy(inMonth(month), ({ kind }) => kind);
    return { gained: total(gained), lost: total(lost) };
  };

  const reasons = [...Map.groupBy(rows, ({ kind, reason }) => `${kind} ${reason}`).values()].map((same) => {
    const { kind, reason } = same[0] as Row;
    return { kind, label: CHANGE_REASONS[reason], inMonth: total(inMonth(last, same)), inYear: total(same) };
  });
  return {
    ...turnoverIn(last),
    months: Array.from({ length: MONTHS_SHOWN }, (_, n) => addMonths(first, n)).map((month) => ({
      month,
      ...turnoverIn(month),
    })),
    reasons: reasons.toSorted((a, b) => b.inYear - a.inYear),
  };
}
