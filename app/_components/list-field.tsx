'use client';

import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';
import { type Control, useField } from './fields';
import { PendingButton } from './pending-button';
import { rememberFocus } from './remember-focus';

type Props = Control<'input'> & {
  /** What one row holds, such as "address". */
  noun: string;
  entries: string[];
};

type Row = { key: number; text: string; isNew?: boolean };

/** A row for each entry of a list, which is sent as one value with an entry on each line. */
export function ListField({ noun, entries, ...props }: Props): ReactNode {
  const { control, caption } = useField(props);
  const { name, id, ...input } = control;
  const [rows, setRows] = useState<Row[]>(
    (entries.length > 0 ? entries : ['']).map((text, key) => ({ key, text })),
  );
  const blank = (): Row => ({ key: (rows.at(-1)?.key ?? 0) + 1, text: '', isNew: true });

  function remove(row: Row): void {
    rememberFocus()();
    setRows(rows.length > 1 ? rows.filter((other) => other !== row) : [blank()]);
  }

  return (
    <div className="space-y-2">
      {caption}
      <input type="hidden" name={name} value={rows.map(({ text }) => text).join('\n')} />
      <ul className="max-w-md space-y-2">
        {rows.map((row, place) => (
          <li key={row.key} className="flex gap-1.5">
            <input
              {...input}
              {...(place === 0 ? { id } : { 'aria-label': `${noun} ${place + 1}` })}
              // biome-ignore lint/a11y/noAutofocus: the person has just asked for this row
              autoFocus={row.isNew}
              className="control"
              value={row.text}
              onChange={({ target }) => setRows(rows.with(place, { ...row, text: target.value }))}
            />
            {!input.disabled && (
              <Button
                variant="quiet"
                aria-label={`Remove ${row.text || `${noun} ${place + 1}`}`}
                onClick={() => remove(row)}
              >
                <X />
              </Button>
            )}
          </li>
        ))}
      </ul>
      {!input.disabled && (
        <PendingButton size="sm" onClick={() => setRows([...rows, blank()])}>
          <Plus />
          Add another {noun}
        </PendingButton>
      )}
    </div>
  );
}
