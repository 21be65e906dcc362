import { shorten } from '@/lib/values/text';
import type { Layout } from '../layout';
import { FIELD_LABELS, FIELDS, type Field } from './headings';

const LONGEST_LABEL = 40;

export type ColumnUse = { index: number; label: string; field: Field | undefined };

/** Every column that has a heading or a value, and the field that it was read as, if any. */
export function columnUses(layout: Layout): ColumnUse[] {
  return layout.headings.flatMap((heading, index) => {
    const field = FIELDS.find((each) => layout.columns[each] === index);
    const label = shorten(heading || `Column ${index + 1}`, LONGEST_LABEL);
    return heading || field || layout.examples[index] ? [{ index, label, field }] : [];
  });
}

export function describeColumns(layout: Layout): string {
  const uses = columnUses(layout);
  const read = uses.flatMap(({ label, field }) =>
    field ? `"${label}" as ${FIELD_LABELS[field].toLowerCase()}` : [],
  );
  const ignored = uses.flatMap(({ label, field }) => (field ? [] : `"${label}"`));
  return `Read ${read.join(', ')}. Ignored ${ignored.join(', ') || 'no column'}.`;
}
