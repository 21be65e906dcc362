import { setTimeout as sleep } from 'node:timers/promises';
import { db } from '@/lib/platform/db';
import { absoluteUrl, runPath } from '@/lib/platform/links';
import { workerHealth } from '@/lib/platform/queue/workers';
import { driveRun } from '@/lib/runs/engine/advance';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import { startImport } from './controls';
import { rosterDriver } from './driver';
import { describeColumns } from './file/columns/describe';
import { createPreview, type PreviewRequest } from './preview/create';
import { type Progress, progressOf, roughDuration } from './progress';
import { findImport, type RosterRun } from './run';

type Worker = { stop(): Promise<void> };
type Options = { notify: boolean; onProgress(text: string): void; startWorker(): Promise<Worker> };

export type Finished = { run: RosterRun; progress: Progress };

const MAIL_POLL_MS = 100;
const MOST_MAIL_POLLS = 100;

/** Previews a roster in this process and, unless it is a dry run, enrolls it. Starts a worker if none is up. */
export async function importToEnd(request: PreviewRequest, options: Options): Promise<Finished> {
  const { notify, onProgress, startWorker } = options;
  const runId = await createPreview(request);
  const report = async (): Promise<void> => onProgress(describe(await look(runId)));
  await driveRun(runId, rosterDriver, report);

  const preview = await look(runId);
  const { file } = preview.run.state;
  for (const note of file ? [describeColumns(file.layout), ...file.notes] : []) onProgress(note);
  const { left, mindbodyCalls, secondsLeft } = preview.progress;
  onProgress(
    `${plural(left, 'member')} to enroll: about ${plural(mindbodyCalls, 'Mindbody call')}, in ${roughDuration(secondsLeft)}.`,
  );
  if (request.dryRun) return preview;

  await startImport(request.actor, runId, { notify });
  onProgress(`Started ${absoluteUrl(runPath(preview.run))}`);
  let worker: Worker | undefined;
  const ensureWorker = async (): Promise<void> => {
    if (!worker && (await workerHealth()).alive === 0) worker = await startWorker();
  };
  try {
    await ensureWorker();
    await driveRun(runId, rosterDriver, () => ensureWorker().then(report));
    if (worker) await letMailGo();
  } finally {
    await worker?.stop();
  }
  const finished = await look(runId);
  const { status, state } = finished.run;
  if (status === 'paused' || status === 'cancelled')
    onProgress(`The import was ${status}. ${state.pausedFor ?? ''}`);
  return finished;
}

async function look(runId: number): Promise<Finished> {
  const run = await findImport(runId);
  if (!run) throw new UserError('The preview was discarded in the panel.');
  return { run, progress: await progressOf(run) };
}

function describe({ run, progress: { checked, done, left, secondsLeft, waitingFor } }: Finished): string {
  const text = run.state.started
    ? `${done} of ${done + left} done, ${roughDuration(secondsLeft)} left.`
    : `${checked} checked.`;
  return waitingFor ? `${text} ${waitingFor}.` : text;
}

/** The digest is queued as the import ends, and may have no other worker to send it. */
async function letMailGo(): Promise<void> {
  for (let polls = 0; polls < MOST_MAIL_POLLS; polls += 1) {
    if (
      (await db().outboxMail.count({ where: { sentAt: null, tries: 0, nextTryAt: { lte: new Date() } } })) ===
      0
    )
      return;
    await sleep(MAIL_POLL_MS);
  }
}
