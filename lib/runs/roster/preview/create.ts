import { type Db, transaction } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import type { Club } from '@/lib/platform/settings/fields';
import { createRun, mergeRunState } from '@/lib/runs/engine/run';
import { parseClubNumber } from '@/lib/values/club-number';
import { UserError } from '@/lib/values/errors';
import { shorten } from '@/lib/values/text';
import { openRosterFile } from '../file';
import type { Columns } from '../file/columns/headings';
import { cleanCell } from '../file/values';
import type { RosterState } from '../run';
import { recallColumns, rememberColumns } from './column-choices';
import { loadFile } from './load-file';

export type PreviewRequest = {
  actor: string;
  /** As typed. */
  club?: string;
  /** Without one, the source is everyone active in the club. */
  file?: { name: string; bytes: Buffer; columns?: Columns };
  /** A preview that can never be started. */
  dryRun?: boolean;
};

/** Begins a preview, and returns its run's id. A file that cannot be read is refused here, and leaves nothing. */
export function createPreview(request: PreviewRequest): Promise<number> {
  return transaction((tx) => createPreviewIn(tx, request));
}

export async function createPreviewIn(
  tx: Db,
  { actor, club: typed, file, dryRun }: PreviewRequest,
): Promise<number> {
  const { clubs } = await settings(tx);
  const club = chosenClub(typed, clubs);
  if (!club && !file) throw new UserError('Choose the club.');

  const state: RosterState = { club, listings: club && !file ? [{ club, page: 1 }] : [], listed: [] };
  // Only a sweep can be refused a run.
  const runId = (await createRun(tx, { kind: 'roster', startedBy: actor, dryRun, state })) as number;
  if (!file) return runId;

  let recalled: Columns | undefined;
  const opened = await openRosterFile(file.bytes, {
    clubs,
    async chooseColumns(headings) {
      recalled = file.columns ? undefined : await recallColumns(tx, headings);
      return file.columns ?? recalled;
    },
  });
  await loadFile(tx, runId, opened, { known: clubs, chosen: club });
  if (file.columns) await rememberColumns(tx, opened.layout.headings, file.columns);

  const name = shorten(cleanCell(file.name), 120) || 'Uploaded file';
  const { notes, leftOut } = opened.account();
  if (recalled) notes.unshift('The columns are those that staff last chose for a file with these headings.');
  await mergeRunState(tx, runId, { file: { name, layout: opened.layout, notes, leftOut } });
  if (!dryRun)
    await tx.$executeRaw`INSERT INTO roster_files (run_id, bytes) VALUES (${runId}, ${file.bytes})`;
  return runId;
}

function chosenClub(typed: string | undefined, clubs: Club[]): string | undefined {
  if (clubs.length === 0) throw new UserError('No clubs are set up yet. An admin adds them in Settings.');
  if (!typed?.trim()) return clubs.length === 1 ? clubs[0]?.number : undefined;
  const club = clubs.find(({ number }) => number === parseClubNumber(typed));
  if (club) return club.number;
  const known = clubs.map(({ number, name }) => `${number} (${name})`).join(', ');
  throw new UserError(`There is no club “${shorten(typed, 40)}”. The clubs are ${known}.`);
}
