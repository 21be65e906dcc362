import type { Db } from '@/lib/platform/db';
import type { Club } from '@/lib/platform/settings/fields';
import { analyzeItems } from '@/lib/runs/engine/run';
import { parseClubNumber } from '@/lib/values/club-number';
import { fold } from '@/lib/values/text';
import type { RosterFile } from '../file';
import type { PersonRow } from '../file/read-row';
import { insertItems, type NewItem } from '../items';
import { planLookups } from './plan';
import { markRepeatedRows } from './repeats';

const BATCH_SIZE = 2000;

type Clubs = { known: Club[]; chosen: string | undefined };

/** Makes an item of each person in the file. */
export async function loadFile(tx: Db, runId: number, file: RosterFile, clubs: Clubs): Promise<void> {
  const batch: NewItem[] = [];
  for await (const person of file.people()) {
    if (batch.push(itemFor(person, clubs)) === BATCH_SIZE) await insertItems(tx, runId, batch.splice(0));
  }
  await insertItems(tx, runId, batch);
  await analyzeItems(tx);
  await markRepeatedRows(tx, runId);
  await planLookups(tx, runId);
}

function itemFor(person: PersonRow, clubs: Clubs): NewItem {
  const { rowNumber, email, firstName, lastName, phone } = person;
  const club = clubOf(person.club, clubs);
  const clubProblem = person.club
    ? `Club “${person.club}” is not one of the clubs in Settings.`
    : 'This row names no club.';
  const reason = person.problem ?? (club ? null : clubProblem);
  return {
    rowNumber,
    club: club ?? null,
    email: email || null,
    name: `${firstName} ${lastName}`.trim() || null,
    outcome: reason ? 'unreadable' : 'pending',
    reason,
    data: reason ? {} : { firstName, lastName, phone: phone ?? undefined },
  };
}

/** A number must be one of ours. A name need not be: ABC's names for the clubs can differ from those in Settings. */
function clubOf(cell: string, { known, chosen }: Clubs): string | undefined {
  const numbered = (digits: string): Club | undefined =>
    known.find(({ number }) => number === parseClubNumber(digits));
  const folded = fold(cell);
  // Folding drops a thousands separator or a "#".
  if (/^\d+$/.test(folded)) return numbered(folded)?.number;
  const named = known.find(({ name }) => folded && fold(name) === folded);
  // As in "1002 - Lakeside".
  const mentioned = cell
    .match(/\d{3,}/g)
    ?.map(numbered)
    .find(Boolean);
  return (named ?? mentioned)?.number ?? chosen;
}
