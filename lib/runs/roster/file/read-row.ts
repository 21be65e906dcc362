import { type PersonName, plainDigits, readEmail, readPhone, splitName } from './cells';
import { type Columns, type Field, fieldNamedBy } from './headings';
import type { TableRow } from './table';

const SUMMARY =
  /^(?:(?:grand|sub|club|group|report)[ -]?)?(?:totals?|count)\b|^page \d|^(?:run|printed|generated) (?:on|by|at)\b/i;
const LAST_COMMA_FIRST = /^[^\d:,]+,[^\d:]+$/;

/** A row that stands for a person. */
export interface PersonRow extends PersonName {
  rowNumber: number;
  /** As typed, if it is not valid. */
  email: string;
  phone: string | null;
  /** A number or a name, as the file has it. */
  club: string;
  /** Why the person cannot be looked up. */
  problem: string | null;
}

/** Null for a row that is not a person: a group's name, a total, a footer, or the header again. */
export function readRow({ number, cells }: TableRow, columns: Columns): PersonRow | null {
  const cell = (field: Field): string => cells[columns[field] ?? -1] ?? '';
  const email = readEmail(cell('email'));
  if (!email && !standsForPerson(cells, cell)) return null;
  const fromFullName = splitName(cell('fullName'));
  return {
    rowNumber: number,
    email: email ?? cell('email'),
    firstName: cell('firstName') || fromFullName.firstName,
    lastName: cell('lastName') || fromFullName.lastName,
    phone: readPhone(cell('phone')),
    club: plainDigits(cell('club')),
    problem: email ? null : emailProblem(cell('email'), cells),
  };
}

function standsForPerson(cells: string[], cell: (field: Field) => string): boolean {
  const filled = cells.filter(Boolean);
  if (filled.some(readEmail)) return true;
  if (filled.some((value) => SUMMARY.test(value)) || fieldNamedBy(cell('email')) === 'email') return false;
  if (filled.length === 1) return /^\S+@\S*$/.test(cell('email')) || LAST_COMMA_FIRST.test(cell('fullName'));
  return [cell('email'), cell('fullName'), cell('firstName'), cell('lastName'), cell('phone')].some(Boolean);
}

function emailProblem(typed: string, cells: string[]): string {
  if (typed.split('@').length > 2) return 'This row has more than one email. Keep the one that ABC holds.';
  if (!typed.includes('@') && cells.some(readEmail)) {
    return 'This row has an email, but not in the email column. Its columns may have slipped.';
  }
  return typed ? 'The email is not valid.' : 'This row has no email.';
}
