import type { Db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { mailDigest } from '@/lib/runs/engine/digest';
import { sumOf } from '@/lib/runs/engine/list';
import { countOutcomes, mergeRunState, moveRun, type RunStatus } from '@/lib/runs/engine/run';
import { plural } from '@/lib/values/text';
import { releaseMembers } from './held-members';
import { UNFINISHED } from './outcomes';
import { type RosterRun, sourceOf } from './run';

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

/** One email for a started import that enrolled or failed anyone, and another only if a retry changes that. */
export async function reportOutcome(tx: Db, run: RosterRun, pausedFor?: string): Promise<void> {
  const counts = await countOutcomes(run.id, tx);
  const { failed = 0, needs_review: toReview = 0, enrolled = 0 } = counts;
  const reported = `${enrolled} ${failed} ${toReview}`;
  const isNews = enrolled + failed + toReview > 0 && reported !== run.state.reported;
  if (!run.state.started || !(isNews || pausedFor)) return;
  if (!pausedFor) await mergeRunState(tx, run.id, { reported });

  const news = [`${enrolled} enrolled`, failed && `${failed} failed`, toReview && `${toReview} to review`];
  const source = sourceOf(run, await settings(tx));
  await mailDigest(tx, run, {
    title: `Roster import${pausedFor ? ' paused' : ''}: ${news.filter(Boolean).join(', ')}`,
    summary:
      `${source}, started by ${run.state.started.by}: ${plural(enrolled, 'member')} enrolled. ${pausedFor ?? ''}`.trim(),
    counts,
    headings: HEADINGS,
  });
}
