import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { SelectField } from '@/app/_components/fields';
import type { Club } from '@/lib/platform/settings/fields';
import { columnUses } from '@/lib/runs/roster/file/columns/describe';
import { FIELD_LABELS, FIELDS } from '@/lib/runs/roster/file/columns/headings';
import type { Layout } from '@/lib/runs/roster/file/layout';
import type { RosterRun } from '@/lib/runs/roster/run';
import { shorten } from '@/lib/values/text';
import { correctColumnsAction } from '../actions';
import { FileClubField } from '../club-field';

type Props = {
  run: RosterRun;
  file: { layout: Layout; notes: string[] };
  clubs: Club[];
  canCorrect: boolean;
};

const LONGEST_EXAMPLE = 40;

export function ColumnsCard({ run, file: { layout, notes }, clubs, canCorrect }: Props): ReactNode {
  const uses = columnUses(layout);
  const matched = FIELDS.flatMap((field) =>
    uses.filter((use) => use.field === field).map(({ label }) => ({ field, label })),
  );
  const ignored = uses.filter(({ field }) => !field).map(({ label }) => label);
  const correcting = {
    title: 'Which column holds what?',
    body: 'An email or a key tag is needed. A name tells relatives on one email apart. Your choice is remembered for files with the same headings.',
    submit: 'Preview again',
    fields: (
      <>
        <ColumnFields layout={layout} />
        <FileClubField clubs={clubs} defaultValue={run.state.club} />
      </>
    ),
  };
  return (
    <Card
      title="How the file was read"
      actions={
        canCorrect && (
          <ActionButton action={correctColumnsAction} values={{ id: run.id }} size="sm" confirm={correcting}>
            Change columns
          </ActionButton>
        )
      }
    >
      <dl className="flex flex-wrap gap-x-10 gap-y-2">
        {matched.map(({ field, label }) => (
          <div key={field} className="min-w-0">
            <dt className="text-xs text-muted">{FIELD_LABELS[field]}</dt>
            <dd className="font-medium">{label}</dd>
          </div>
        ))}
        {ignored.length > 0 && (
          <div className="min-w-0">
            <dt className="text-xs text-muted">Ignored</dt>
            <dd className="text-muted wrap-anywhere">{ignored.join(', ')}</dd>
          </div>
        )}
      </dl>
      {notes.length > 0 && (
        <ul className="space-y-0.5 text-muted">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function ColumnFields({ layout }: { layout: Layout }): ReactNode {
  const options = columnUses(layout).map(({ index, label }) => {
    const example = layout.examples[index];
    return { index, label: example ? `${label} (${shorten(example, LONGEST_EXAMPLE)})` : label };
  });
  return (
    <div className="grid grid-cols-2 gap-3">
      {FIELDS.map((field) => (
        <SelectField
          key={field}
          name={`${field}Column`}
          label={FIELD_LABELS[field]}
          defaultValue={layout.columns[field]}
        >
          <option value="">Not in the file</option>
          {options.map(({ index, label }) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
        </SelectField>
      ))}
    </div>
  );
}
