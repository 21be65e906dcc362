import type { ReactNode } from 'react';
import { CheckboxField } from './fields';

export type Choice = { value: string; label: string; hint?: string };

type Props = {
  name: string;
  label: string;
  hint?: ReactNode;
  disabled?: boolean;
  choices: Choice[];
  chosen: string;
};

/** One of a few choices, each with its own explanation. */
export function ChoiceField({ name, label, hint, disabled, choices, chosen }: Props): ReactNode {
  return (
    <fieldset disabled={disabled} className="min-w-0 space-y-2.5">
      <legend className="mb-0.5 font-medium">{label}</legend>
      {hint && <div className="text-[0.93em] text-muted">{hint}</div>}
      {choices.map((choice) => (
        <CheckboxField
          key={choice.value}
          {...choice}
          type="radio"
          name={name}
          id={`${name}-${choice.value}`}
          defaultChecked={choice.value === chosen}
        />
      ))}
    </fieldset>
  );
}
