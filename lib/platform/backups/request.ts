import { type Db, db } from '@/lib/platform/db';
import { sendJob } from '@/lib/platform/queue/send';
import { listBackups } from './catalog';
import type { Reason } from './names';

/** Leaves it to the worker, whose machine has the backup folder. */
export async function requestBackup(tx: Db, reason: 'first' | 'manual'): Promise<void> {
  if (!(await jobsIn(tx, ['created', 'retry'])).some((job) => job.reason))
    await sendJob(tx, 'backup', { reason });
}

/** At a first start, and again on a new disk or after a restore. */
export async function requestFirstBackup(): Promise<void> {
  const hasOne = (await listBackups()).some(({ here, host }) => here && host !== null);
  if (!hasOne) await requestBackup(db(), 'first');
}

export async function isBackingUp(): Promise<boolean> {
  return (await jobsIn(db(), ['created', 'retry', 'active'])).length > 0;
}

function jobsIn(tx: Db, states: string[]): Promise<{ reason: Reason | null }[]> {
  return tx.$queryRaw`
    SELECT data->>'reason' AS reason FROM pgboss.job WHERE name = 'backup' AND state::text = ANY(${states})`;
}
