import { createReadStream } from 'node:fs';
import path from 'node:path';
import { columnUses } from '@/lib/runs/roster/file/columns/describe';
import { FIELD_LABELS } from '@/lib/runs/roster/file/columns/headings';
import { readUpload } from '@/lib/runs/roster/file/read-upload';
import { OUTCOMES } from '@/lib/runs/roster/outcomes';
import type { PreviewRequest } from '@/lib/runs/roster/preview/create';
import { resultsOf } from '@/lib/runs/roster/results';
import { type Finished, importToEnd } from '@/lib/runs/roster/run-to-end';
import { codeOf, UserError } from '@/lib/values/errors';
import { userPath } from '../paths';
import { withBridge } from '../with-bridge';

type Options = { club?: string; all?: boolean; dryRun?: boolean; json?: boolean; notify?: boolean };

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

export async function importRoster(typed: string | undefined, options: Options): Promise<void> {
  const { club, all = false, dryRun, json, notify = false } = options;
  // A forgotten file name must not enroll a whole club.
  if (all === Boolean(typed))
    throw new UserError('Name a file, or use --all for everyone active in the club.');
  const file = typed ? await readRoster(userPath(typed)) : undefined;

  await withBridge(async () => {
    const finished = await importToEnd(
      { actor: 'command line', club, file, dryRun },
      {
        notify,
        onProgress: console.error,
        startWorker: async () => (await import('@/jobs/worker')).startWorker(),
      },
    );
    await (json ? printJson(finished) : printLines(finished));
    if (finished.run.status !== 'finished') process.exitCode = 1;
  });
}

async function readRoster(file: string): Promise<PreviewRequest['file']> {
  try {
    return { name: path.basename(file), bytes: await readUpload(createReadStream(file)) };
  } catch (error) {
    const code = codeOf(error);
    throw code ? new UserError(`Cannot read ${file}: ${FILE_FAULTS[code] ?? code}.`) : error;
  }
}

async function printLines({ run, progress }: Finished): Promise<void> {
  const printable = (cell: string | number | null): string => String(cell ?? '-').replace(/\p{Cc}/gu, ' ');
  for await (const rows of resultsOf(run.id)) {
    for (const { rowNumber, email, outcome, club, name, reason } of rows) {
      await print(`${[rowNumber, email, outcome, club, name, reason].map(printable).join('\t')}\n`);
    }
  }
  const counted = OUTCOMES.filter((outcome) => progress.counts[outcome]);
  await print(`${counted.map((outcome) => `${outcome}=${progress.counts[outcome]}`).join(' ')}\n`);
}

/** Written as it is read, so that a large club is never held whole. */
async function printJson({ run, progress }: Finished): Promise<void> {
  const { file } = run.state;
  const summary = {
    id: run.id,
    status: run.status,
    dry_run: run.dryRun,
    notes: file?.notes ?? [],
    columns: (file ? columnUses(file.layout) : []).map(({ index, field }) => ({
      column: index + 1,
      heading: file?.layout.headings[index] || null,
      read_as: field ? FIELD_LABELS[field].toLowerCase().replace(' ', '_') : 'ignored',
    })),
    left_out: file?.leftOut ?? null,
    counts: Object.fromEntries(OUTCOMES.map((outcome) => [outcome, progress.counts[outcome] ?? 0])),
    estimate: { mindbody_calls: progress.mindbodyCalls, seconds: progress.secondsLeft },
  };
  await print(`${JSON.stringify(summary).slice(0, -1)},"items":[`);
  let separator = '\n';
  for await (const rows of resultsOf(run.id)) {
    for (const { rowNumber: row, email, outcome, club, name, reason, abcMemberId } of rows) {
      await print(
        separator + JSON.stringify({ row, email, outcome, club, name, reason, abc_member_id: abcMemberId }),
      );
      separator = ',\n';
    }
  }
  await print('\n]}\n');
}

function print(text: string): Promise<unknown> {
  return new Promise((written) => process.stdout.write(text, written));
}
