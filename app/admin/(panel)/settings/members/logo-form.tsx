'use client';

import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { ActionResult } from '@/app/_components/action-result';
import { TextField } from '@/app/_components/fields';
import { LARGEST_LOGO_BYTES, LOGO_TOO_LARGE, LOGO_TYPES } from '@/lib/values/logo-file';
import { saveLogoAction } from './actions';

// Checked here too, because Next.js refuses a large request without saying why.
async function upload(formData: FormData): Promise<ActionResult> {
  const file = formData.get('logo');
  if (file instanceof Blob && file.size > LARGEST_LOGO_BYTES)
    return { ok: false, fieldErrors: { logo: LOGO_TOO_LARGE } };
  return saveLogoAction(formData);
}

export function LogoForm(): ReactNode {
  return (
    <ActionForm action={upload} submit="Upload logo" reset>
      <TextField
        name="logo"
        type="file"
        label="Logo file"
        hint="A PNG or JPEG of at most 500 KB. It is shown on white."
        accept={LOGO_TYPES.join(',')}
        className="max-w-md"
        required
      />
    </ActionForm>
  );
}
