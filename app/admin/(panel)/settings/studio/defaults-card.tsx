import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { TextField } from '@/app/_components/fields';
import type { Settings } from '@/lib/platform/settings';
import { definitions } from '@/lib/platform/settings/definitions';
import {
  fieldLabel,
  fieldsAbcNeverHas,
  fieldsRequiredBy,
  isDateField,
} from '@/lib/vendors/mindbody/new-client';
import { listRequiredFields } from '@/lib/vendors/mindbody/site';
import { askMindbody } from '../_parts/ask-mindbody';
import { isLocked, LockNote } from '../_parts/setting-field';
import { saveFieldDefaultsAction } from '../actions';

// These say who the member is, so no default can stand in for them.
const IDENTITY = ['FirstName', 'LastName', 'Email'];

export async function DefaultsCard({
  current: { fieldDefaults },
}: {
  current: Settings;
}): Promise<ReactNode> {
  const required = await askMindbody(listRequiredFields({}));
  const wanted = fieldsRequiredBy(required ?? []).filter((name) => !IDENTITY.includes(name));
  const neverInAbc = fieldsAbcNeverHas(required ?? []);
  const locked = isLocked('fieldDefaults');

  const fields = [...new Set([...wanted, ...Object.keys(fieldDefaults)])].map((name) => (
    <TextField
      key={name}
      name={name}
      label={fieldLabel(name)}
      hint={
        neverInAbc.includes(name) &&
        'ABC never has this, so without a default every new client waits for staff.'
      }
      type={isDateField(name) ? 'date' : 'text'}
      defaultValue={fieldDefaults[name]}
      disabled={locked}
      autoComplete="off"
    />
  ));
  return (
    <Card
      title={definitions.fieldDefaults.label}
      description="Used when the studio requires a detail that ABC does not have for a member."
    >
      {locked && <LockNote setting="fieldDefaults" />}
      {!required && (
        <p className="text-muted">Mindbody is not answering, so only saved defaults are shown.</p>
      )}
      {required && fields.length === 0 && (
        <p className="text-muted">The studio requires only a name and email.</p>
      )}
      {locked || fields.length === 0 ? (
        fields
      ) : (
        <ActionForm action={saveFieldDefaultsAction} submit="Save">
          {fields}
        </ActionForm>
      )}
    </Card>
  );
}
