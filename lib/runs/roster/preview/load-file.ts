import type { Db } from '@/lib/platform/db';
import type { Club } from '@/lib/platform/settings/fields';
import { analyzeItems } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { fold } from '@/lib/values/text';
import type { RosterFile } from '../file';
import { clubIn } from '../file/clubs';
import type { PersonRow } from '../file/members/read-row';
import { insertItems, type NewItem } from '../items';
import { planLookups } from './plan';
import { markRepeatedRows } from './repeats';

const BATCH_SIZE = 2000;

type Clubs = { known: Club[]; chosen: string | undefined };

/** Makes an item of each person in the file. */
export async function loadFile(tx: Db, runId: number, file: RosterFile, clubs: Clubs): Promise<void> {
  const restsOnGroups = !clubs.chosen && file.layout.columns.club === undefined;
  const groups = new Set<string>();
  const batch: NewItem[] = [];
  for await (const person of file.people()) {
    if (restsOnGroups && groups.add(person.club).has('')) throw noClub();
    if (batch.push(itemFor(person, clubs)) === BATCH_SIZE) await insertItems(tx, runId, batch.splice(0));
  }
  // A single bare name, such as "Downtown", is too little to say that a report is grouped by club.
  if (groups.size === 1 && !/\d/.test([...groups].join())) throw noClub();
  await insertItems(tx, runId, batch);
  await analyzeItems(tx);
  await markRepeatedRows(tx, runId);
  await planLookups(tx, runId);
}

function noClub(): UserError {
  return new UserError('The file has no club column, so choose the club.');
}

function itemFor(person: PersonRow, clubs: Clubs): NewItem {
  const { rowNumber, email, firstName, lastName, phone, keyTag } = person;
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
    data: reason ? {} : { firstName, lastName, phone: phone ?? undefined, keyTag },
  };
}

/** A number must be one of ours. A name need not be: ABC's names for the clubs can differ from those in Settings. */
function clubOf(cell: string, { known, chosen }: Clubs): string | undefined {
  if (!cell) return chosen;
  return clubIn(cell, known)?.number ?? (/^\d+$/.test(fold(cell)) ? undefined : chosen);
}
