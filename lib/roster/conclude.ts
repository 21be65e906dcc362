import type { Db } from '@/lib/db';
import { mailDigest } from '@/lib/runs/digest';
import { countOutcomes, mergeRunState, moveRun, type RunStatus } from '@/lib/runs/run';
import { plural } from '@/lib/text';
import { releaseMembers } from './held-members';
import { sumOf, UNFINISHED } from './outcomes';
import type { RosterRun } from './run';

const HEADINGS = { failed: 'Could not be enrolled', needs_review: 'Need a review' };

/** Gives a locked import the status that its items call for. False if it has to go on. */
export async function conclude(tx: Db, run: RosterRun): Promise<boolean> {
  const counts = await countOutcomes(run.id, tx);
  const { started, listings } = run.state;
  if (listings.length > 0 || sumOf(counts, started ? UNFINISHED : ['pending']) > 0) return false;

  const ending: RunStatus = counts.failed ? 'finished_with_errors' : 'finished';
  const status = started || run.dryRun ? ending : 'waiting';
  if (run.status !== status && run.status !== 'cancelled') await moveRun(tx, run.id, [run.status], status);
  await releaseMembers(tx, run.id);
  return true;
}

/** One email for all of a started import's failures and reviews. */
export async function reportProblems(tx: Db, run: RosterRun, pausedFor?: string): Promise<void> {
  const counts = await countOutcomes(run.id, tx);
  const { failed = 0, needs_review: toReview = 0, enrolled = 0 } = counts;
  const reported = `${failed} ${toReview}`;
  const isNews = failed + toReview > 0 && reported !== run.state.reported;
  if (!run.state.started || !(isNews || pausedFor)) return;
  await mergeRunState(tx, run.id, { reported });

  const news = [pausedFor && 'paused', failed && `${failed} failed`, toReview && `${toReview} to review`];
  await mailDigest(tx, run, {
    title: `Roster import: ${news.filter(Boolean).join(', ')}`,
    summary: `${plural(enrolled, 'member')} enrolled. ${pausedFor ?? ''}`.trim(),
    counts,
    headings: HEADINGS,
  });
}
