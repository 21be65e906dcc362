import type { Db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { mailDigest } from '@/lib/runs/engine/digest';
import { lockRun, mergeRunState, moveRun, type RunStatus } from '@/lib/runs/engine/run';
import { plural } from '@/lib/values/text';
import { takeOverHolds } from './holds';
import { type SweepRun, UNFINISHED } from './items';
import { countSweep, summaryLine } from './summary';

const HEADINGS = {
  held: 'Held until an admin approves',
  failed: 'Could not be finished',
  terminated: 'Membership ended',
  moved: 'Moved to another plan',
  in_notice: 'In notice',
  needs_look: 'Need a look; nothing was changed',
};

/** Gives the run the status that its items call for, and mails what is new. Does nothing while any is unfinished. */
export async function conclude(tx: Db, runId: number, { quietly = false } = {}): Promise<void> {
  const run: SweepRun | null = await lockRun(tx, runId);
  const counts = await countSweep(runId, tx);
  const { outcomes } = counts;
  if (!run || UNFINISHED.some((outcome) => outcomes[outcome])) return;

  const { terminated = 0, failed = 0, held = 0 } = outcomes;
  const status: RunStatus =
    held > 0 && !run.dryRun ? 'waiting' : failed > 0 ? 'finished_with_errors' : 'finished';
  if (!run.dryRun && !quietly)
    for (const id of await takeOverHolds(tx, runId)) await conclude(tx, id, { quietly: true });
  if (status !== run.status) await moveRun(tx, runId, [run.status], status);
  log().info({ runId, status }, summaryLine(counts));

  // The admin who ended one membership is watching, and needs an email only if it fails.
  const isWorthTelling = run.kind === 'ending' ? failed > 0 : terminated + failed + held > 0;
  const reported = `${terminated} ${failed} ${held}`;
  if (reported === run.state.reported) return;
  await mergeRunState(tx, runId, { reported });
  if (run.dryRun || quietly || !isWorthTelling) return;

  const news = [
    held && `${held} held for approval`,
    failed && `${failed} failed`,
    terminated && `${plural(terminated, 'membership')} ended`,
  ];
  await mailDigest(tx, run, {
    title: `${run.kind === 'ending' ? 'Ending a membership' : 'Eligibility sweep'}: ${news.filter(Boolean).join(', ')}`,
    summary: `${plural(counts.checked, 'member')} checked with ABC; ${outcomes.kept ?? 0} kept the membership.`,
    counts: outcomes,
    headings: HEADINGS,
  });
}
