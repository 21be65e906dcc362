import { guideFor, STOPS_EVERYONE } from '@/lib/members/problems';
import { assertWritesAllowed } from '@/lib/members/writes/pause';
import { type Db, db } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import { type Settings, settings } from '@/lib/platform/settings';
import type { RunDriver } from '@/lib/runs/engine/advance';
import { analyzeItems, mergeRunState, moveRun } from '@/lib/runs/engine/run';
import { conclude, reportOutcome } from './conclude';
import { feedMembers } from './enroll/feed';
import { followAttempts } from './enroll/follow';
import { roomInWindow } from './enroll/window';
import { findItems, insertItems } from './items';
import { UNFINISHED } from './outcomes';
import { matchNextRows } from './preview/match-rows';
import { readListPage } from './preview/read-list';
import { markRepeatedPeople } from './preview/repeats';
import { type RosterRun, type RosterState, whileRunning } from './run';

const FOLLOW_EVERY_MS = 200;
const FOLLOW_RETRIES_EVERY_MS = 2000;

// What stops one member with these would stop, or charge, all the rest.
const SAME_FOR_EVERYONE: string[] = [...STOPS_EVERYONE, 'charged'];

/** Asks ABC about everyone, waits for staff, and then keeps a few members at a time in enrollment. */
export const rosterDriver: RunDriver<RosterState> = {
  async step(run: RosterRun, lease: Lease): Promise<number> {
    const current = await settings();
    const [listing] = run.state.listings;
    if (listing) return readListPage(run, lease, listing, current).then(() => 0);
    if (await matchNextRows(run, lease, current)) return 0;
    if (run.state.started) return enrollNext(run, lease, current);

    await whileRunning(run, lease, async (tx, locked) => {
      await analyzeItems(tx);
      await markRepeatedPeople(tx, run.id);
      await conclude(tx, locked);
    });
    return 0;
  },

  async abandon(tx: Db, run: RosterRun, reason: string): Promise<void> {
    const { started, file, listings, club = null } = run.state;
    await tx.runItem.updateMany({
      where: { runId: run.id, outcome: { in: started ? UNFINISHED : ['pending'] } },
      data: { outcome: 'failed', reason },
    });
    if (!file && listings.length > 0) {
      await insertItems(tx, run.id, [
        { club, email: null, name: 'The rest of the club', outcome: 'failed', reason },
      ]);
    }
    await mergeRunState(tx, run.id, { listings: [] });
    await finish(tx, { ...run, state: { ...run.state, listings: [] } });
  },
};

async function enrollNext(run: RosterRun, lease: Lease, current: Settings): Promise<number> {
  const inFlight = await followAttempts(db(), run.id);
  const hasMore = (await findItems(db(), run.id, 'would_enroll', 1)).length > 0;
  if (!hasMore && inFlight.count === 0) return whileRunning(run, lease, finish).then(() => 0);

  const stopper = inFlight.newProblems.find((code) => SAME_FOR_EVERYONE.includes(code));
  if (stopper && hasMore)
    return whileRunning(run, lease, (tx, locked) => pauseFor(tx, locked, stopper)).then(() => 0);

  await assertWritesAllowed(current);
  const room = roomInWindow(inFlight);
  if (room > 0 && (await feedMembers(run, lease, room, current))) return 0;
  return inFlight.retrying < inFlight.count ? FOLLOW_EVERY_MS : FOLLOW_RETRIES_EVERY_MS;
}

async function finish(tx: Db, run: RosterRun): Promise<void> {
  if (await conclude(tx, run)) await reportOutcome(tx, run);
}

async function pauseFor(tx: Db, run: RosterRun, code: string): Promise<void> {
  const { title, remedy } = guideFor(code);
  const pausedFor = `${title}. ${remedy}`;
  await moveRun(tx, run.id, ['running'], 'paused');
  await mergeRunState(tx, run.id, { pausedFor });
  await reportOutcome(tx, run, pausedFor);
}
