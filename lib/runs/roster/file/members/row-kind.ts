import type { Club } from '@/lib/platform/settings/fields';
import { clubCalled, clubHeadedBy } from '../clubs';
import { type Columns, type Field, fieldNamedBy } from '../columns/headings';
import { hasLabelledAddress } from '../layout';
import { couldBeName, readEmail, readPhone } from '../values';
import { isNumber, isReportWording, isTitle, isTotal } from '../words';

const NAME_FIELDS = ['fullName', 'firstName', 'lastName'] as const;
const LABEL_AND_VALUE = /^[\p{L} ]{2,30}:/u;
const SENTENCE_WORDS = 7;

/** A footer and a repeated header count as titles. */
export type RowKind = 'person' | 'title' | 'group' | 'total';

/** In doubt a row is a person: it is then listed with its fault, where staff will see it. */
export function kindOfRow(cells: string[], columns: Columns, clubs: Club[]): RowKind {
  const cell = (field: Field): string => cells[columns[field] ?? -1] ?? '';
  const filled = cells.filter(Boolean);
  const [first = ''] = filled;
  if (filled.some((value) => value.includes('@'))) {
    if (hasLabelledAddress(cells) || (filled.length === 1 && isSentence(first))) return 'title';
    if (cell('email').includes('@') || filled.some(readEmail)) return 'person';
  }
  if (fieldNamedBy(cell('email')) === 'email' || fieldNamedBy(cell('keyTag')) === 'keyTag') return 'title';
  if (isTitle(first)) return 'title';

  const names = NAME_FIELDS.map(cell).filter(Boolean);
  const isTotalHere = (text: string): boolean => isTotal(text) || isClubTotal(text, clubs);
  // The club beside a total can come from a merged cell.
  const words = filled.filter((value) => !isNumber(value) && !clubCalled(value, clubs));
  const hasName = names.some((name) => words.includes(name) && !isTotalHere(name) && couldBeName(name));
  const isSurnameAlone = cell('lastName') === words[0] && /^\p{L}+$/u.test(words[0]) && words.length > 1;
  if (words.some(isTotalHere) && !hasName && !isSurnameAlone) return 'total';

  const isLabelled = filled.length === 2 && isLabel(first);
  const isClubAlone =
    filled.length === 1 ? clubHeadedBy(first, clubs) : filled.every((value) => clubCalled(value, clubs));
  if (isLabelled || isClubAlone) return 'group';
  if (filled.length === 1) return kindOfLoneCell(first, cell, cells.length === 1);
  if (names.some((name) => !isNumber(name)) || cell('keyTag') || readPhone(cell('phone'))) return 'person';
  if (words.length === 0) return 'total';
  return cell('email') || filled.length > 2 ? 'person' : 'group';
}

/** A group's label and its value can be in one cell or two. */
export function groupText(cells: string[]): string {
  const [first = '', ...others] = cells.filter(Boolean);
  return [others.length > 0 && isLabel(first) ? first.replace(/:?$/, ':') : first, ...others].join(' ');
}

function kindOfLoneCell(text: string, cell: (field: Field) => string, endsRow: boolean): RowKind {
  if (isSentence(text)) return 'title';
  if (isReportWording(text) || LABEL_AND_VALUE.test(text)) return 'group';
  // In a report's first column, one word with nothing after it names a group.
  if (cell('fullName')) return couldBeName(text) && (!endsRow || /[ ,]/.test(text)) ? 'person' : 'group';
  const isInOwnColumn = (['email', 'firstName', 'lastName', 'keyTag'] as const).some(cell);
  if (isInOwnColumn || readPhone(cell('phone'))) return 'person';
  return isNumber(text) ? 'total' : 'group';
}

function isLabel(text: string): boolean {
  return text.endsWith(':') || /^(?:home )?(?:club|location)(?: name| number| nbr)?$/i.test(text);
}

function isClubTotal(text: string, clubs: Club[]): boolean {
  const rest = text.replace(/^(?:sub)?totals?\W+|\W+(?:(?:sub)?totals?|count)$/i, '');
  return rest !== text && clubHeadedBy(rest, clubs) !== undefined;
}

function isSentence(text: string): boolean {
  return (
    !text.includes('<') && text.split(' ').filter((word) => !word.includes('@')).length >= SENTENCE_WORDS
  );
}
