import { DAY_MS, HOUR_MS } from '@/lib/values/durations';
import type { Named } from './names';

// The schedule asks every ten minutes. Without this margin each day's backup would come one turn later.
const DUE_AFTER_MS = DAY_MS - 5 * 60_000;
const OVERDUE_AFTER_MS = DAY_MS + 2 * HOUR_MS;

/** What the last try left undone. */
export type Fault = { step: 'backup' | 'copy'; error: string };
export type Trouble = Fault | { step: 'overdue' };
export type Standing = { newest: Date | null; fault: Fault | null; now: Date };

/** The first backup is asked for at start, so with none yet, only a failed one is due. */
export function isDue({ newest, fault, now }: Standing): boolean {
  return fault?.step === 'backup' || (newest !== null && now.getTime() - newest.getTime() >= DUE_AFTER_MS);
}

export function troubleOf({ newest, fault, now }: Standing): Trouble | null {
  if (fault?.step === 'backup') return fault;
  return newest && now.getTime() - newest.getTime() > OVERDUE_AFTER_MS ? { step: 'overdue' } : fault;
}

/**
 * The backups beyond the `keep` most useful. The last of each day, and those before an upgrade, come first,
 * so that many backups in one afternoon do not push out a fortnight's.
 */
export function surplusOf<Backup extends Pick<Named, 'createdAt' | 'reason'>>(
  backups: Backup[],
  keep: number,
): Backup[] {
  const newestFirst = backups.toSorted((a, b) => b.createdAt.getTime() - a.createdAt.getTime());
  const dayOf = (backup?: Backup): number => Math.floor((backup?.createdAt.getTime() ?? Number.NaN) / DAY_MS);
  const preferred = newestFirst.filter(
    (backup, at) => backup.reason === 'upgrade' || dayOf(backup) !== dayOf(newestFirst[at - 1]),
  );
  return [...new Set([...preferred, ...newestFirst])].slice(keep);
}
