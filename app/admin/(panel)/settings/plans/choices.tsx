import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { Button } from '@/app/_components/button';
import { TextField } from '@/app/_components/fields';
import { Folded } from '@/app/_components/folded';

type Props = {
  label: string;
  options: { value: string; label: string }[];
  chosen: string[];
  /** A field for a value that is not offered. */
  other?: { name: string; label: string };
  onChange: (chosen: string[]) => void;
};

const isSame = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** Boxes to tick, folded behind a line that says which are. With none ticked, any will do. */
export function Choices({ label, options, chosen, other, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  // Kept when they are unticked, so that a box never vanishes under the hand.
  const [unlisted, setUnlisted] = useState(chosen);
  const all = [...options, ...unlisted.map((value) => ({ value, label: value }))].filter(
    ({ value }, place, list) => list.findIndex((option) => isSame(option.value, value)) === place,
  );
  const isChosen = (value: string): boolean => chosen.some((one) => isSame(one, value));

  function addTyped(): void {
    const value = typed.trim();
    if (!value) return;
    setUnlisted([...unlisted, value]);
    if (!isChosen(value)) onChange([...chosen, value]);
    setTyped('');
  }

  function addOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    addTyped();
  }

  const ticked = all.filter(({ value }) => isChosen(value)).map((option) => option.label);
  return (
    <Folded
      summary={
        <span className="min-w-0">
          {label}: <span className="font-normal">{ticked.join(', ') || 'any'}</span>
        </span>
      }
    >
      <fieldset aria-label={label} className="min-w-0 space-y-2 pb-2 pl-5.5">
        <p className="text-muted">Tick some to keep the plan to those.</p>
        <div className="grid gap-x-4 sm:grid-cols-2">
          {all.map(({ value, label: text }) => (
            <label key={value} className="flex gap-2.5 py-1.5">
              <input
                type="checkbox"
                className="mt-0.5 size-4 shrink-0 accent-accent"
                checked={isChosen(value)}
                onChange={({ target }) =>
                  onChange(target.checked ? [...chosen, value] : chosen.filter((one) => !isSame(one, value)))
                }
              />
              <span className="min-w-0">{text}</span>
            </label>
          ))}
        </div>
        {other && (
          <div className="flex items-end gap-2">
            <TextField
              {...other}
              autoComplete="off"
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
              onKeyDown={addOnEnter}
            />
            <Button onClick={addTyped}>Add</Button>
          </div>
        )}
      </fieldset>
    </Folded>
  );
}
