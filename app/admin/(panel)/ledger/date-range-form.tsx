'use client';

import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { ActionResult } from '@/app/_components/action-result';
import { SelectField, TextField } from '@/app/_components/fields';
import { checkDownloadAction } from './actions';

async function download(formData: FormData): Promise<ActionResult> {
  const result = await checkDownloadAction(formData);
  const query = new URLSearchParams([...formData].map(([name, value]) => [name, String(value)]));
  if (result.ok) window.location.assign(`/admin/api/ledger?${query}`);
  return result;
}

export function DateRangeForm({ from, to }: { from: string; to: string }): ReactNode {
  return (
    <ActionForm action={download} submit="Download CSV" variant="secondary">
      <div className="grid grid-cols-2 items-end gap-4 sm:grid-cols-3">
        <TextField type="date" name="from" label="First day" defaultValue={from} />
        <TextField type="date" name="to" label="Last day" defaultValue={to} />
        <div className="col-span-2 sm:col-span-1">
          <SelectField name="layout" label="Layout">
            <option value="itemized">Itemized</option>
            <option value="summed">By day and club</option>
          </SelectField>
        </div>
      </div>
    </ActionForm>
  );
}
