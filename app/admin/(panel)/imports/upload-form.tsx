'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { ActionResult } from '@/app/_components/action-result';
import { TextAreaField, TextField } from '@/app/_components/fields';
import { fileTooLarge, MAX_FILE_BYTES, MAX_MEMBERS } from '@/lib/runs/roster/file/limits';

const LIMITS = `CSV, TSV or Excel (.xlsx), up to ${MAX_FILE_BYTES / 1024 / 1024} MB and ${MAX_MEMBERS.toLocaleString('en-US')} members.`;

const refusal = (message: string): ActionResult => ({ ok: false, message });

/** `children` is the choice of club. */
type Props = { children: ReactNode };

export function UploadForm({ children }: Props): ReactNode {
  const preview = usePreview();

  async function upload(form: FormData): Promise<ActionResult> {
    const file = form.get('file');
    return file instanceof File && file.name ? preview(file, form) : refusal('Choose a file.');
  }

  return (
    <ActionForm action={upload} submit="Preview the file">
      <TextField
        name="file"
        type="file"
        label="Report"
        hint={LIMITS}
        accept=".csv,.tsv,.txt,.xlsx"
        required
      />
      {children}
    </ActionForm>
  );
}

export function PasteForm({ children }: Props): ReactNode {
  const preview = usePreview();

  async function paste(form: FormData): Promise<ActionResult> {
    const text = String(form.get('list') ?? '');
    return text.trim() ? preview(new File([text], 'Pasted list'), form) : refusal('Paste a list first.');
  }

  return (
    <ActionForm action={paste} submit="Preview the list">
      <TextAreaField
        name="list"
        label="Paste here"
        hint="Such as: Pat Example <pat@example.com>; sam@example.com"
        rows={4}
        spellCheck={false}
        required
      />
      {children}
    </ActionForm>
  );
}

/** Sends a file, and goes to its preview. */
function usePreview(): (file: File, form: FormData) => Promise<ActionResult> {
  const router = useRouter();
  return async (file, form) => {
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
  };
}
