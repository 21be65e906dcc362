import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { SelectField } from '@/app/_components/fields';
import type { Club } from '@/lib/platform/settings/fields';
import { FIELD_LABELS, FIELDS } from '@/lib/runs/roster/file/headings';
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

const LONGEST_LABEL = 40;

export function ColumnsCard({ run, file: { layout, notes }, clubs, canCorrect }: Props): ReactNode {
  const matched = FIELDS.flatMap((field) => {
    const index = layout.columns[field];
    return index === undefined ? [] : [{ field, heading: headingOf(layout, index) }];
  });
  const correcting = {
    title: 'Which column holds what?',
    body: 'Only the email is needed. A name tells relatives on one email apart.',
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
        {matched.map(({ field, heading }) => (
          <div key={field} className="min-w-0">
            <dt className="text-xs text-muted">{FIELD_LABELS[field]}</dt>
            <dd className="font-medium">{heading}</dd>
          </div>
        ))}
      </dl>
      {notes.length > 0 && <p className="text-muted">{notes.join(' ')}</p>}
    </Card>
  );
}

function ColumnFields({ layout }: { layout: Layout }): ReactNode {
  const options = layout.examples.map((example, index) => ({
    index,
    label: `${headingOf(layout, index)}${example && ` (${shorten(example, LONGEST_LABEL)})`}`,
  }));
  return (
    <div className="grid grid-cols-2 gap-3">
      {FIELDS.map((field) => (
        <SelectField
          key={field}
          name={`${field}Column`}
          label={FIELD_LABELS[field]}
          defaultValue={layout.columns[field]}
        >
          {field !== 'email' && <option value="">Not in the file</option>}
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

function headingOf({ headings }: Layout, index: number): string {
  return shorten(headings[index] || `Column ${index + 1}`, LONGEST_LABEL);
}
