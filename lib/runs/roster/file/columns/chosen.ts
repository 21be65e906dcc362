import { UserError } from '@/lib/values/errors';
import { type Columns, canLookUp, FIELD_LABELS, FIELDS, type Field } from './headings';

/** Refuses a choice of columns that could only misread the file. */
export function checkChosenColumns(columns: Columns, width: number): void {
  if (!canLookUp(columns))
    throw new UserError('Choose the column that holds the email. A key tag will do too.');
  const taken = new Map<number, Field>();
  for (const field of FIELDS) {
    const index = columns[field];
    if (index === undefined) continue;
    if (!Number.isInteger(index) || index < 0 || index >= width)
      throw new UserError(`The file has no such column for ${FIELD_LABELS[field]}.`);
    const other = taken.get(index);
    if (other)
      throw new UserError(`${FIELD_LABELS[other]} and ${FIELD_LABELS[field]} cannot be the same column.`);
    taken.set(index, field);
  }
}
