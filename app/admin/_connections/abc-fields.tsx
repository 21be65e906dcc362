import type { ReactNode } from 'react';
import { TextField } from '@/app/_components/fields';
import { settings } from '@/lib/platform/settings';
import { VariableField } from './variable-field';

export async function AbcFields(): Promise<ReactNode> {
  const { clubs } = await settings();
  return (
    <>
      <VariableField name="ABC_APP_ID" />
      <VariableField name="ABC_APP_KEY" />
      {clubs.length === 0 && (
        <TextField
          name="club"
          label="Club number"
          hint="Any one of your clubs, to test with. You can add the others next."
          inputMode="numeric"
          autoComplete="off"
          className="max-w-32"
        />
      )}
    </>
  );
}
