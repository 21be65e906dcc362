'use client';

import { ArrowDown, ArrowUp, Plus, Trash2, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { ActionResult } from '@/app/_components/action-result';
import { Button } from '@/app/_components/button';
import { rememberFocus } from '@/app/_components/remember-focus';
import { useHydrated } from '@/app/_components/use-hydrated';
import type { Draft } from '@/lib/staff/settings/plans/fields';
import type { Preview } from '@/lib/staff/settings/plans/preview';
import { type Locks, type Offer, PlanFields } from './plan-fields';
import { PreviewDialog } from './preview-dialog';

type Props = {
  saved: Draft[];
  offer: Offer;
  locks: Locks;
  locked: boolean;
  mostPlans: number;
  graceDays: number;
};
type Row = { key: number; draft: Draft; isNew?: boolean };

const BLANK: Draft = {
  name: '',
  contract: '',
  types: [],
  clubs: [],
  monthly: '',
  biweekly: '',
  paidInFull: '',
};

export function PlansEditor({ saved, offer, locks, locked, mostPlans, graceDays }: Props): ReactNode {
  const hydrated = useHydrated();
  const savedRows = saved.map((draft, key): Row => ({ key, draft }));
  const [rows, setRows] = useState(savedRows);
  const [previewed, setPreviewed] = useState<{ plans: string; preview: Preview }>();

  const plans = JSON.stringify(rows.map(({ draft }) => draft));
  const isUnsaved = plans !== JSON.stringify(saved);

  async function askForPreview(): Promise<ActionResult> {
    const response = await fetch('/admin/api/plans/preview', { method: 'POST', body: plans });
    const reply: ActionResult & { preview?: Preview; error?: string } = await response.json();
    if (reply.preview) setPreviewed({ plans, preview: reply.preview });
    return { ok: response.ok, message: reply.message ?? reply.error, fieldErrors: reply.fieldErrors };
  }

  function rearrange(next: Row[]): void {
    rememberFocus()();
    setRows(next);
  }

  function controls(row: Row, place: number): ReactNode {
    const others = rows.toSpliced(place, 1);
    const control = (label: string, icon: ReactNode, next: Row[], disabled = false): ReactNode => (
      <Button
        variant="quiet"
        size="sm"
        aria-label={label}
        title={label}
        disabled={disabled}
        onClick={() => rearrange(next)}
      >
        {icon}
      </Button>
    );
    return (
      <div className="flex">
        {control(`Move plan ${place + 1} up`, <ArrowUp />, others.toSpliced(place - 1, 0, row), place === 0)}
        {control(
          `Move plan ${place + 1} down`,
          <ArrowDown />,
          others.toSpliced(place + 1, 0, row),
          place === others.length,
        )}
        {control(`Remove plan ${place + 1}`, <Trash2 />, others)}
      </div>
    );
  }

  const add = (): void =>
    setRows([...rows, { key: Math.max(...rows.map(({ key }) => key)) + 1, draft: BLANK, isNew: true }]);
  const list = (
    <fieldset disabled={locked || !hydrated} className="min-w-0 space-y-3">
      <ol aria-label="Plans" className="space-y-3">
        {rows.map((row, place) => (
          <li key={row.key} className="rounded-lg border border-line-strong">
            <PlanFields
              {...{ place, offer, draft: row.draft, isNew: row.isNew }}
              locks={row.key === 0 && !row.isNew ? locks : {}}
              controls={rows.length > 1 && !locked && controls(row, place)}
              onChange={(change) => setRows(rows.with(place, { ...row, draft: { ...row.draft, ...change } }))}
            />
          </li>
        ))}
      </ol>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {!locked && rows.length < mostPlans && (
          <Button onClick={add}>
            <Plus />
            Add a plan
          </Button>
        )}
        {isUnsaved && (
          <Button variant="quiet" onClick={() => rearrange(savedRows)}>
            <Undo2 />
            Undo changes
          </Button>
        )}
      </div>
    </fieldset>
  );
  if (locked) return list;
  return (
    <div data-unsaved={isUnsaved || undefined}>
      <ActionForm action={askForPreview} submit="Preview changes">
        {list}
      </ActionForm>
      {previewed && (
        <PreviewDialog {...previewed} graceDays={graceDays} onClose={() => setPreviewed(undefined)} />
      )}
    </div>
  );
}
