import { type Db, db, transaction } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import { clubName, type Settings } from '@/lib/platform/settings';
import { findRun, lockRun, type Run } from '@/lib/runs/engine/run';
import type { Layout } from './file/layout';
import type { LeftOut } from './file/members/left-out';

/** A club whose list is being read. Past `lastPage`, a look-up for each email is cheaper. */
export type Listing = { club: string; page: number; lastPage?: number };

export type RosterState = {
  /** The club to move, or the one for a file's rows that name none. */
  club?: string;
  /** Absent when the source is everyone active in the club. */
  file?: { name: string; layout: Layout; notes: string[]; leftOut?: LeftOut };
  listings: Listing[];
  /** The clubs whose whole list is held, to match a file against. */
  listed: string[];
  /** How many pages each club's list had, at least. Later imports plan by it. */
  pages?: Record<string, number>;
  abcFailures?: number;
  /** Present once staff have started it. Until then it is a preview. */
  started?: { by: string; at: string; notify: boolean };
  /** Why the bridge paused it. */
  pausedFor?: string | null;
  /** The counts that admins were last mailed, so that nothing is reported twice. */
  reported?: string;
};

export type RosterRun = Run<RosterState>;

export function sourceOf({ state }: RosterRun, settings: Settings): string {
  return state.file?.name ?? `Everyone active at ${clubName(settings, state.club ?? '')}`;
}

export async function findImport(id: number, client: Db = db()): Promise<RosterRun | null> {
  const run = await findRun<RosterState>(id, client);
  return run?.kind === 'roster' ? run : null;
}

/** Whether the upload is still there to be read with other columns. */
export async function isFileKept(runId: number): Promise<boolean> {
  return (await db().rosterFile.count({ where: { runId } })) > 0;
}

export async function lockImport(tx: Db, id: number): Promise<RosterRun | null> {
  const run = await lockRun<RosterState>(tx, id);
  return run?.kind === 'roster' ? run : null;
}

/** Commits a step's work, unless staff have paused, cancelled or discarded the import since the step began. */
export function whileRunning(
  { id }: RosterRun,
  lease: Lease,
  work: (tx: Db, run: RosterRun) => Promise<unknown>,
): Promise<boolean> {
  return transaction(async (tx) => {
    const run = await lockImport(tx, id);
    if (run?.status !== 'running') return false;
    await lease.assertHeld(tx);
    await work(tx, run);
    return true;
  });
}
