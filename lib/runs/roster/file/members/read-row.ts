import type { TableRow } from '../cells/table';
import type { Columns, Field } from '../columns/headings';
import {
  nameBeforeAddress,
  type PersonName,
  plainDigits,
  readEmail,
  readPhone,
  splitName,
  withoutName,
} from '../values';

const KEY_TAG = /^[\w-]*[1-9A-Z][\w-]*$/i;

/** A row that stands for a person. */
export interface PersonRow extends PersonName {
  rowNumber: number;
  /** As typed, if it is not valid. */
  email: string;
  /** Only for a row that has no email to be looked up by. */
  keyTag?: string;
  phone: string | null;
  /** A number or a name, as the file has it. */
  club: string;
  /** Why the person cannot be looked up. */
  problem: string | null;
}

export function readRow({ number, cells }: TableRow, columns: Columns, groupClub: string): PersonRow {
  const cell = (field: Field): string => cells[columns[field] ?? -1] ?? '';
  const email = readEmail(cell('email'));
  const fromFullName = splitName(cell('fullName') || nameBeforeAddress(cell('email')));
  const person = {
    rowNumber: number,
    email: email ?? withoutName(cell('email')),
    firstName: cell('firstName') || fromFullName.firstName,
    lastName: cell('lastName') || fromFullName.lastName,
    phone: readPhone(cell('phone')),
    club: plainDigits(cell('club')) || groupClub,
  };
  if (email) return { ...person, problem: null };
  if (columns.keyTag === undefined || cell('email').includes('@'))
    return { ...person, problem: emailProblem(cell('email'), cells) };

  const keyTag = plainDigits(cell('keyTag'));
  if (KEY_TAG.test(keyTag)) return { ...person, email: '', keyTag, problem: null };
  return { ...person, problem: keyTag ? 'The key tag is not valid.' : 'This row has no key tag.' };
}

function emailProblem(typed: string, cells: string[]): string {
  if (/@[^@]*[\s,;/|][^@]*@/.test(typed))
    return 'This row has more than one email. Keep the one that ABC holds.';
  if (!typed.includes('@') && cells.some(readEmail)) {
    return 'This row has an email, but not in the email column. Its columns may have slipped.';
  }
  return typed ? 'The email is not valid.' : 'This row has no email.';
}
