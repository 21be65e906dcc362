'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { ActionResult } from '@/app/_components/action-result';
import { TextField } from '@/app/_components/fields';
import { fileTooLarge, MAX_FILE_BYTES, MAX_ROWS } from '@/lib/runs/roster/file/limits';

const LIMITS = `CSV, TSV or Excel (.xlsx), up to ${MAX_FILE_BYTES / 1024 / 1024} MB and ${MAX_ROWS.toLocaleString('en-US')} rows.`;
const FILE_LOOK =
  'cursor-pointer file:mr-3 file:cursor-pointer file:rounded file:bg-subtle file:px-2 file:py-0.5 file:font-medium';

const refusal = (message: string): ActionResult => ({ ok: false, message });

export function UploadForm({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();

  async function upload(form: FormData): Promise<ActionResult> {
    const file = form.get('file');
    if (!(file instanceof File) || !file.name) return refusal('Choose a file.');
    if (file.size > MAX_FILE_BYTES) return refusal(fileTooLarge().message);
    // A browser will not read a file that was saved again after it was chosen.
    const body = await file.arrayBuffer().catch(() => null);
    if (!body) return refusal('The file has changed or moved since you chose it. Choose it again.');

    const query = new URLSearchParams({ name: file.name, club: String(form.get('club') ?? '') });
    const response = await fetch(`/admin/api/imports?${query}`, { method: 'POST', body });
    if (response.status === 413)
      return refusal(
        'The web server in front of the bridge refuses a file this large. Tell whoever hosts it.',
      );
    const { path, error }: { path?: string; error?: string } = await response.json();
    if (!path) return refusal(error ?? 'The file was not taken. Try again.');
    router.push(path);
    return { ok: true };
  }

  return (
    <ActionForm action={upload} submit="Preview the file">
      <TextField
        name="file"
        type="file"
        label="Report"
        hint={LIMITS}
        accept=".csv,.tsv,.txt,.xlsx"
        className={FILE_LOOK}
        required
      />
      {children}
    </ActionForm>
  );
}
