import { learnContracts } from '@/lib/members/reconcile/plan-contracts';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import type { Settings } from '@/lib/platform/settings';
import { mergeRunState } from '@/lib/runs/engine/run';
import { listMemberships } from '@/lib/vendors/mindbody/clients';
import { listContracts } from '@/lib/vendors/mindbody/site';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { SweepRun } from './items';

// Mindbody takes 200 ids a call, but a gateway may refuse so long an address.
const SIZES = [200, 50];

type Kept = { id: number; clientId: string; contractId: number };

const TO_LOOKING = Prisma.sql`UPDATE run_items SET outcome = 'looking', next_try_at = now(), data = data || '{"routine": true}'`;

/**
 * Chooses whose rows to read, of those who keep qualifying. Where a contract grants a membership, its holders are screened
 * a batch to a step, and those who lack it are read. Of the rest, the longest unread are, up to the setting.
 */
export async function chooseWhomToRead(run: SweepRun, current: Settings): Promise<void> {
  const { screening = { afterId: 0, size: SIZES[0] ?? 0 } } = run.state;
  if (screening === 'done') return;
  const { afterId, size } = screening;
  const kept = Prisma.sql`
    FROM run_items item JOIN intake_attempts attempt ON attempt.id = item.attempt_id JOIN people ON people.id = attempt.person_id
    WHERE run_id = ${run.id} AND outcome = 'kept' AND client_id IS NOT NULL AND (rows_read_at IS NULL OR rows_read_at < ${run.createdAt})`;
  const caller: Caller = { runId: run.id, bulk: true };
  const isAnyKept = (await db().$executeRaw`SELECT ${kept} LIMIT 1`) > 0;
  const memberships = isAnyKept ? await tolerantly(() => membershipsByContract(caller, current)) : null;
  const grantsOne = Prisma.sql`coalesce(contract_id = ANY(${[...(memberships?.keys() ?? [])]}::int[]), false)`;

  const batch = await db().$queryRaw<Kept[]>`
    SELECT item.id, client_id AS "clientId", contract_id AS "contractId" ${kept} AND ${grantsOne} AND item.id > ${afterId}
    ORDER BY item.id LIMIT ${size}`;
  const held =
    batch.length > 0
      ? await tolerantly(() => listMemberships(caller, [...new Set(batch.map(({ clientId }) => clientId))]))
      : null;
  const smaller = SIZES.find((other) => other < size);
  if (batch.length > 0 && !held && smaller)
    return mergeRunState(db(), run.id, { screening: { afterId, size: smaller } });

  await transaction(async (tx) => {
    if (held) {
      const lacking = batch.filter(
        ({ clientId, contractId }) => !held.get(clientId)?.includes(memberships?.get(contractId) ?? 0),
      );
      await tx.$executeRaw`${TO_LOOKING} WHERE id = ANY(${lacking.map(({ id }) => id)}::int[])`;
      return mergeRunState(tx, run.id, { screening: { afterId: batch.at(-1)?.id, size } });
    }
    await tx.$executeRaw`
      ${TO_LOOKING} WHERE id IN (
        SELECT min(item.id) ${kept} AND NOT (${grantsOne} AND item.id <= ${afterId})
        GROUP BY people.id ORDER BY people.rows_read_at NULLS FIRST, people.id LIMIT ${current.sweepMindbodyReads})`;
    await mergeRunState(tx, run.id, { screening: 'done' });
  });
}

async function membershipsByContract(caller: Caller, current: Settings): Promise<Map<number, number>> {
  const ours = (await learnContracts(caller, current)).map(({ contractId }) => contractId);
  const catalogue = await listContracts(caller, current.locationId);
  return new Map(
    catalogue.flatMap(({ id, membershipId }) =>
      membershipId && ours.includes(id) ? [[id, membershipId]] : [],
    ),
  );
}

/** Screening only saves calls, so without it the sweep goes on and reads rows instead. */
export function tolerantly<T>(ask: () => Promise<T>): Promise<T | null> {
  return ask().catch((err: unknown) => {
    if (!(err instanceof VendorError)) throw err;
    log().warn({ err }, 'a sweep goes on without an answer from Mindbody');
    return null;
  });
}
