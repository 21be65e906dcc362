import { audit } from '@/lib/platform/audit';
import { db, transaction } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { ledgerTimeZone } from './time-zone';

export const EXPORTS_PER_PAGE = 20;

export type Totals = { bought: number; ended: number };
export type LedgerExport = Totals & { id: number; exportedBy: string; createdAt: Date };

/**
 * Claims every entry that no export has yet. Going by ownership rather than by time or id means that
 * an entry which commits late is simply left for the next export.
 */
export async function exportNewEntries(actor: string): Promise<number> {
  const [timeZone, { clubs }] = await Promise.all([ledgerTimeZone(), settings()]);
  return transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE ledger_exports IN EXCLUSIVE MODE`;
    const unclaimed = { exportId: null };
    if (!(await tx.ledgerEntry.findFirst({ where: unclaimed, select: { id: true } }))) {
      throw new UserError('Nothing was bought or ended since the last export.');
    }
    const { id } = await tx.ledgerExport.create({ data: { exportedBy: actor, timeZone, clubs } });
    await tx.ledgerEntry.updateMany({ where: unclaimed, data: { exportId: id } });
    await audit(tx, actor, `Made ledger export ${id}.`);
    return id;
  });
}

export async function countNewEntries(): Promise<Totals> {
  const [bought, ended] = await Promise.all([
    db().ledgerEntry.count({ where: { exportId: null, kind: 'bought' } }),
    db().ledgerEntry.count({ where: { exportId: null, kind: 'ended' } }),
  ]);
  return { bought, ended };
}

/** Newest first. Pages count from 1. */
export async function listExports(page: number): Promise<{ exports: LedgerExport[]; total: number }> {
  const exports = await db().$queryRaw<LedgerExport[]>`
    SELECT id, exported_by AS "exportedBy", created_at AS "createdAt", bought, ended
    FROM (SELECT * FROM ledger_exports ORDER BY id DESC
          LIMIT ${EXPORTS_PER_PAGE} OFFSET ${(page - 1) * EXPORTS_PER_PAGE}) exports,
    LATERAL (SELECT count(*) FILTER (WHERE kind = 'bought')::int AS bought,
                    count(*) FILTER (WHERE kind = 'ended')::int AS ended
             FROM ledger_entries WHERE export_id = exports.id) totals
    ORDER BY id DESC`;
  return { exports, total: await db().ledgerExport.count() };
}
