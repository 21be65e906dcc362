import { BRIDGE } from '@/lib/platform/audit';
import { type Db, db, transaction } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';
import { settings } from '@/lib/platform/settings';
import { INSTALLED_AT } from '@/lib/platform/startup';
import { analyzeItems, createRun, findLastSweep } from '@/lib/runs/engine/run';
import { DAY_MS } from '@/lib/values/durations';

export const ALREADY_RUNNING = 'A sweep is already running. Wait for it to finish.';

/** Lists every enrolled member in a new run. Null if a sweep is running already. */
export async function startSweep(startedBy: string, { dryRun }: { dryRun: boolean }): Promise<number | null> {
  return transaction(async (tx) => {
    await lockSweeps(tx);
    return createSweep(tx, startedBy, dryRun);
  });
}

/** Counted from the last real sweep, so one that was missed while the worker was off is due at once. */
export async function nextSweepAt(client: Db = db()): Promise<Date> {
  const last = await findLastSweep(client);
  const installed = await client.setting.findUnique({ where: { key: INSTALLED_AT } });
  const since = last?.createdAt ?? new Date(String(installed?.value ?? 0));
  return new Date(since.getTime() + (await settings(client)).sweepIntervalDays * DAY_MS);
}

export async function startSweepIfDue(): Promise<void> {
  await transaction(async (tx) => {
    await lockSweeps(tx);
    if ((await nextSweepAt(tx)) <= new Date()) await createSweep(tx, BRIDGE, false);
  });
}

/** Serializes everything that starts or reopens a sweep. */
export async function lockSweeps(tx: Db): Promise<void> {
  await lockKey(tx, 'sweeps');
}

async function createSweep(tx: Db, startedBy: string, dryRun: boolean): Promise<number | null> {
  const runId = await createRun(tx, { kind: 'sweep', startedBy, dryRun });
  if (runId === null) return null;
  await tx.$executeRaw`
    INSERT INTO run_items (run_id, attempt_id, club, email, name, abc_member_id)
    SELECT ${runId}, id, club, email, member_name, abc_member_id FROM intake_attempts
    WHERE status = 'mb_success' ORDER BY club, id`;
  await analyzeItems(tx);
  return runId;
}
