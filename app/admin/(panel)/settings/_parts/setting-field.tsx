import type { ReactNode } from 'react';
import { type Choice, ChoiceField } from '@/app/_components/choice-field';
import { ColourField } from '@/app/_components/colour-field';
import { CheckboxField, TextField } from '@/app/_components/fields';
import { ListField } from '@/app/_components/list-field';
import { VariableLock } from '@/app/_components/variable-lock';
import { lockedText, type Settings } from '@/lib/platform/settings';
import { definitionOf, type SettingKey } from '@/lib/platform/settings/definitions';

export type SettingInput = {
  key: SettingKey;
  hint?: string;
  /** For a setting that is one of a few. */
  choices?: Choice[];
  kind?: 'emails' | 'websites' | 'colour' | 'number' | 'switch';
};

const LISTS = { emails: { noun: 'address', type: 'email' }, websites: { noun: 'website', type: 'url' } };

export const isLocked = (key: SettingKey): boolean => lockedText(key) !== undefined;

export function LockNote({ setting }: { setting: SettingKey }): ReactNode {
  return <VariableLock variable={definitionOf(setting).variable} />;
}

export function SettingField({
  input: { key, hint, kind, choices },
  current,
}: {
  input: SettingInput;
  current: Settings;
}): ReactNode {
  const { label, format } = definitionOf(key);
  const locked = isLocked(key);
  const field = {
    name: key,
    label,
    disabled: locked,
    hint: locked ? (
      <>
        {hint}
        <LockNote setting={key} />
      </>
    ) : (
      hint
    ),
  };
  const text = format(current[key]);

  if (choices) return <ChoiceField {...field} choices={choices} chosen={text} />;
  if (kind === 'emails' || kind === 'websites')
    return <ListField {...field} {...LISTS[kind]} entries={current[key] as string[]} />;
  if (kind === 'colour') return <ColourField {...field} defaultValue={text} />;
  if (kind === 'number')
    return <TextField {...field} defaultValue={text} inputMode="decimal" className="max-w-32" />;
  if (kind !== 'switch') return <TextField {...field} defaultValue={text} />;
  return (
    <>
      {/* An unticked box sends nothing, so this is what the action then reads. */}
      <input type="hidden" name={key} value="false" />
      <CheckboxField {...field} value="true" defaultChecked={current[key] === true} />
    </>
  );
}
