import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { onTrial } from '@/lib/platform/config';
import { Deferred } from '@/lib/platform/queue/deferred';
import { lockedText, settings } from '@/lib/platform/settings';
import { definitions } from '@/lib/platform/settings/definitions';
import type { Club } from '@/lib/platform/settings/fields';
import { readSampleMember } from '@/lib/staff/doctor/abc';
import { parseClubNumber } from '@/lib/values/club-number';
import { UserError } from '@/lib/values/errors';
import { fieldFaults } from '@/lib/values/field-faults';
import { describeClub } from '@/lib/vendors/abc/client';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { changeSettings } from './save';

const LONGEST_NAME = 80;
// The setting separates its clubs with commas and line breaks.
const NOT_IN_A_NAME = /[,\p{Cc}]/u;

/** Adds a club whose members ABC lets the bridge read. With no name typed, it takes ABC's. */
export async function addClub(admin: Staff, typed: Club): Promise<Club> {
  assertEditable(admin);
  const number = parseClubNumber(typed.number);
  if (!number) throw fieldFaults({ number: 'Enter the club’s number in ABC, such as 1001.' });
  const name = checkedName(typed.name);
  assertNew((await settings()).clubs, number);

  await assertReadable(number);
  const club = { number, name: name || (await nameInAbc(number)) || `Club ${number}` };
  await changeClubs(admin, (clubs) => {
    assertNew(clubs, number);
    return [...clubs, club];
  });
  return club;
}

export async function renameClub(admin: Staff, { number, name: typed }: Club): Promise<void> {
  assertEditable(admin);
  const name = checkedName(typed);
  if (!name) throw fieldFaults({ name: 'Enter the club’s name.' });
  await changeClubs(admin, (clubs) => clubs.with(placeOf(clubs, number), { number, name }));
}

export async function removeClub(admin: Staff, number: string): Promise<void> {
  assertEditable(admin);
  await changeClubs(admin, (clubs) => clubs.toSpliced(placeOf(clubs, number), 1));
}

function changeClubs(admin: Staff, change: (clubs: Club[]) => Club[]): Promise<void> {
  return changeSettings(admin, ({ clubs }) => ({ clubs: definitions.clubs.format(change(clubs)) }));
}

function assertEditable(admin: Staff): void {
  assertAdmin(admin);
  if (lockedText('clubs') !== undefined)
    throw new UserError('The clubs are set by CLUBS where the bridge is hosted.');
}

function assertNew(clubs: Club[], number: string): void {
  const known = clubs.find((club) => club.number === number);
  if (known) throw fieldFaults({ number: `Club ${number} is already in the list, as ${known.name}.` });
}

function placeOf(clubs: Club[], number: string): number {
  const place = clubs.findIndex((club) => club.number === number);
  if (place < 0) throw new UserError('That club is no longer in the list.');
  return place;
}

function checkedName(typed: string): string {
  const name = typed.trim();
  if (name.length > LONGEST_NAME)
    throw fieldFaults({ name: `A name can have at most ${LONGEST_NAME} characters.` });
  if (NOT_IN_A_NAME.test(name)) throw fieldFaults({ name: 'A name must be on one line, with no comma.' });
  return name;
}

const isAbcTrouble = (error: unknown): boolean => error instanceof VendorError || error instanceof Deferred;

/** ABC grants each endpoint apart, so knowing the club's name proves nothing about its members. */
async function assertReadable(number: string): Promise<void> {
  try {
    await onTrial({}, () => readSampleMember({}, number));
  } catch (error) {
    if (!isAbcTrouble(error)) throw error;
    if (error instanceof VendorError && ['credentials', 'refused'].includes(error.kind))
      throw fieldFaults({
        number: `ABC does not let the bridge read the members of club ${number}. Check the number. If it is right, ask ABC to give this app access to that club’s members.`,
      });
    throw new UserError('ABC is not answering, so the club cannot be checked. Try again in a few minutes.');
  }
}

/** Blank if ABC does not say, since the bridge can work without it. */
async function nameInAbc(number: string): Promise<string> {
  try {
    const { name } = await onTrial({}, () => describeClub({}, number));
    const parts = (name ?? '').split(NOT_IN_A_NAME).map((part) => part.trim());
    return parts.filter(Boolean).join(' ').slice(0, LONGEST_NAME).toWellFormed().trim();
  } catch (error) {
    if (isAbcTrouble(error)) return '';
    throw error;
  }
}
